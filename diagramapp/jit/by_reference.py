"""Lets a kernel hand a named tuple of arrays to its steps as one pointer.

numba passes a tuple as all of its fields, seven words for each array. With dozens of arrays that makes
each call slow, and compiling several times slower.
"""

from typing import Any, TypeVar

import numba.core.cgutils
import numba.core.typing.templates
import numba.extending

Bundle = TypeVar("Bundle")

# numba's extension interface has no type annotations.
_types: Any = numba.types
_extending: Any = numba.extending
_templates: Any = numba.core.typing.templates
_ir: Any = numba.core.cgutils


def by_reference(bundle: Bundle) -> Bundle:
    """The same tuple, valid until the calling function returns. Only its fields can be read."""
    return bundle


class _Reference(_types.Type):  # type: ignore[misc]
    def __init__(self, bundle: Any) -> None:
        self.bundle = bundle
        super().__init__(f"Reference({bundle.instance_class.__name__})")

    @property
    def key(self) -> Any:
        return self.bundle._code

    def field(self, name: str) -> Any:
        kind = self.bundle[self.bundle.fields.index(name)]
        return _Reference(kind) if isinstance(kind, _types.BaseNamedTuple) else kind


@_extending.register_model(_Reference)
class _Pointer(_extending.models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, models: Any, reference: _Reference) -> None:
        super().__init__(models, reference, models.lookup(reference.bundle).get_value_type().as_pointer())


@_templates.infer_getattr
class _Fields(_templates.AttributeTemplate):  # type: ignore[misc]
    key = _Reference

    def generic_resolve(self, reference: _Reference, name: str) -> Any:
        return reference.field(name) if name in reference.bundle.fields else None


def _type_call(context: Any) -> Any:
    return lambda bundle: _Reference(bundle)


def _take_address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return _ir.alloca_once_value(builder, arguments[0])


def _read_field(context: Any, builder: Any, reference: _Reference, pointer: Any, name: str) -> Any:
    address = _ir.gep_inbounds(builder, pointer, 0, reference.bundle.fields.index(name))
    return address if isinstance(reference.field(name), _Reference) else builder.load(address)


_extending.type_callable(by_reference)(_type_call)
_extending.lower_builtin(by_reference, _types.BaseNamedTuple)(_take_address)
_extending.lower_getattr_generic(_Reference)(_read_field)
