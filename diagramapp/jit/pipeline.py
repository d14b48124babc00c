"""A numba pipeline that compiles a deep tree of calls in a fraction of the usual time.

Left to itself, numba optimises every function and generates its machine code, each time with all that the
function calls linked in. Here a step stays plain LLVM IR, and only each kernel is optimised, once.
"""

import gc
from types import SimpleNamespace
from typing import Any

import numba.core.codegen
import numba.core.compiler

# numba's compiler has no type annotations.
_codegen: Any = numba.core.codegen
_compiler: Any = numba.core.compiler
_types: Any = numba.types

# These passes serve closures, array expressions, `with` blocks and parallel loops. Kernels have none.
_IDLE_PASSES = {
    "with_lifting",
    "inline_closure_likes",
    "make_function_op_code_to_jit_function",
    "inline_inlinables",
    "nopython_rewrites",
    "dump_parfor_diagnostics",
}


class Pipeline(_compiler.Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Any) -> Any:
        state = self.state
        kind = _StepLibrary if state.flags.no_cpython_wrapper else _KernelLibrary
        state.library = kind(state.targetctx.codegen(), function.__qualname__)
        state.library.enable_object_caching()
        state.typingctx = _RememberingContext(state.typingctx)
        # The compiler makes millions of objects that live on, and the collector would keep going over them.
        was_collecting = gc.isenabled()
        gc.disable()
        try:
            return super().compile_extra(function)
        finally:
            if was_collecting:
                gc.enable()

    def define_pipelines(self) -> Any:
        (pipeline,) = super().define_pipelines()
        pipeline.passes = [each for each in pipeline.passes if each[0].name() not in _IDLE_PASSES]
        pipeline.finalize()
        return [pipeline]


class _RememberingContext:
    """numba's typing context, but it works out each call of a built-in function or operator only once."""

    _signatures: dict[Any, Any] = {}  # noqa: RUF012 (shared by all compilations on purpose)

    def __init__(self, context: Any) -> None:
        self._context = context

    def __getattr__(self, name: str) -> Any:
        return getattr(self._context, name)

    def resolve_function_type(self, function: Any, arguments: Any, named: Any) -> Any:
        if named or isinstance(function, _types.Dispatcher):
            return self._context.resolve_function_type(function, arguments, named)
        key = (function, *arguments)
        if self._signatures.get(key) is None:
            self._signatures[key] = self._context.resolve_function_type(function, arguments, named)
        return self._signatures[key]


class _StepLibrary(_codegen.JITCodeLibrary):  # type: ignore[misc]
    """Holds one step as LLVM IR, without the steps that it calls."""

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def finalize(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        self.finalize()
        return 0

    @property
    def codegen(self) -> Any:
        """Once the step is done, numba only asks for this to write into its machine code, which it lacks."""
        return SimpleNamespace(set_env=lambda *_: None) if self._finalized else self._codegen


class _KernelLibrary(_codegen.JITCodeLibrary):  # type: ignore[misc]
    """Links in each step that the kernel reaches, and optimises them together."""

    _optimize_functions = _StepLibrary._optimize_functions

    def finalize(self) -> None:
        # The linker drops a function that nothing calls yet, so callers must come before their callees.
        self._linking_libraries: list[Any] = [*_callees_first(self, {})][::-1]
        super().finalize()

    def _optimize_final_module(self) -> None:
        passes, builder = self._codegen._module_pass_manager(loop_vectorize=False, slp_vectorize=False, opt=2)
        passes.run(self._final_module, builder)


def _callees_first(library: Any, found: dict[Any, None]) -> dict[Any, None]:
    for callee in library._linking_libraries:
        if callee not in found:
            if isinstance(callee, _StepLibrary):
                _callees_first(callee, found)
            found[callee] = None
    return found
