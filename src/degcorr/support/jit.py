"""The one place that sets Numba's options."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba.extending import intrinsic, register_jitable

F = TypeVar("F", bound=Callable[..., Any])


def _known_options(**options: Any) -> dict[str, Any]:
    """Those of Numba's private options that it still has. Each only saves time."""
    try:
        from numba.core.registry import cpu_target

        return {name: value for name, value in options.items() if hasattr(cpu_target.options, name)}
    except Exception:
        return {}


# Kernels never allocate, so reference counting (_nrt) would only slow down the calls between them.
_OPTIONS = {"nogil": True, "error_model": "numpy", **_known_options(no_cfunc_wrapper=True, _nrt=False)}
_INLINE = _known_options(forceinline=True)
_INT32, _POINTER = ir.IntType(32), ir.IntType(8).as_pointer()


def _cache_for(function: Callable[..., Any]) -> Any:
    """None without a source to read or a folder to write to, or if Numba's private classes have changed."""
    try:
        from degcorr.support.kernel_cache import KernelCache, source_digest

        # Numba names its cache files after the function, and notices edits only in the file that defines it.
        # With the digest in the name, an edit to a callee or a constant elsewhere also misses the cache.
        function.__qualname__ += "_" + source_digest(function.__module__)
        return KernelCache(function)
    except Exception:
        return None


def _compile(function: F, **options: Any) -> F:
    cache = _cache_for(function)
    dispatcher = numba.njit(**options, **_OPTIONS)(function)
    if cache is not None:
        with suppress(AttributeError):
            dispatcher._cache = cache  # What cache=True would do, with Numba's own class.
    return cast(F, dispatcher)


def kernel(function: F) -> F:
    """Compile on first use. A kernel works in arrays that its caller allocates."""
    return _compile(function)


def shared(function: F) -> F:
    """A small kernel that Python may call, and that is compiled into the kernels that do."""
    return _compile(function, **_INLINE)


def step(function: F) -> F:
    """A part of a kernel. It needs no entry from Python and no cache of its own, so it compiles sooner."""
    return cast(F, register_jitable(**_OPTIONS)(function))


def inline(function: F) -> F:
    """A small step that is compiled into its callers."""
    return cast(F, register_jitable(**_OPTIONS, **_INLINE)(function))


def _prefetch(typing_context: Any, array: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
        offset = context.cast(builder, arguments[1], signature.args[1], numba.intp)
        address = builder.bitcast(builder.gep(data, [offset]), _POINTER)
        name, kind = "llvm.prefetch.p0", ir.FunctionType(ir.VoidType(), [_POINTER] + [_INT32] * 3)
        call = builder.module.globals.get(name) or ir.Function(builder.module, kind, name)
        builder.call(call, [address, _INT32(0), _INT32(3), _INT32(1)])
        return context.get_dummy_value()

    return numba.void(array, index), generate


# prefetch(array, i) starts loading array[i] into the cache. It never faults, whatever i is.
prefetch: Callable[[Any, Any], None] = (lambda array, index: None) if numba.config.DISABLE_JIT else intrinsic(_prefetch)

BLOCK = 16


def _block_matches(typing_context: Any, array: Any, start: Any, value: Any, span: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
        kind = ir.VectorType(arguments[2].type, BLOCK)
        address = builder.gep(data, [context.cast(builder, arguments[1], signature.args[1], numba.intp)])
        zeros = ir.VectorType(_INT32, BLOCK)(None)
        lowest, span = (
            builder.shuffle_vector(builder.insert_element(kind(None), scalar, _INT32(0)), kind(None), zeros)
            for scalar in arguments[2:]
        )
        block = builder.load(builder.bitcast(address, kind.as_pointer()), align=1)
        inside = builder.icmp_unsigned("<", builder.sub(block, lowest), span)
        return builder.zext(builder.bitcast(inside, ir.IntType(BLOCK)), ir.IntType(64))

    return numba.int64(array, start, array.dtype, array.dtype), generate


def _plain_matches(array: Any, start: Any, lowest: Any, span: Any) -> int:
    return sum(int(0 <= int(array[start + i]) - int(lowest) < span) << i for i in range(BLOCK))


# Bit i says whether array[start + i] is one of the `span` integers from `lowest` on. It takes a few vector
# instructions; left to itself, the compiler makes short searches much slower.
_matches: Callable[..., int] = _plain_matches if numba.config.DISABLE_JIT else intrinsic(_block_matches)


@inline
def holds_any(array: Any, start: Any, length: Any, lowest: Any, span: Any) -> bool:
    """Whether array[start:start + length] has one of the `span` integers from `lowest` on.

    It reads whole blocks, so the array needs BLOCK entries of padding.
    """
    while length > BLOCK:
        if _matches(array, start, lowest, span):
            return True
        start, length = start + BLOCK, length - BLOCK
    return _matches(array, start, lowest, span) & ((1 << length) - 1) != 0
