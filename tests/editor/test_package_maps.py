import pkgutil
import re

import pytest

from diagramapp import editor, graph


@pytest.mark.parametrize("package", [editor, graph])
def test_the_docstring_names_every_module(package):
    modules = {module.name for module in pkgutil.iter_modules(package.__path__)}
    assert modules - set(re.findall(r"`(\w+)[`.]", package.__doc__)) == set()
