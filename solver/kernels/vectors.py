"""Sixteen 32-bit floats as one value, for inner loops too short for the compiler to vectorise by itself.

LLVM turns them into whatever vector instructions the processor has. They exist in compiled code only.
There `+`, `-`, `*`, `max` and `min` work slot by slot, and a number beside a vector stands for all its slots.
"""

import operator
from collections.abc import Callable
from typing import Annotated, Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable
from numpy.typing import NDArray

WIDTH = 16
Singles = Annotated[NDArray[np.float32], ("float32", 1, True)]

_LLVM_VECTOR = ir.VectorType(ir.FloatType(), WIDTH)
_Typed = tuple[Any, Callable[..., Any]]


class _VectorType(types.Type):
    def __init__(self) -> None:
        super().__init__(name="Vector")


@register_model(_VectorType)
class _VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, _LLVM_VECTOR)


_VECTOR = _VectorType()


def padded(count: int) -> int:
    """The next whole number of vectors."""
    return -(-count // WIDTH) * WIDTH


def aligned_singles(count: int, value: float) -> Singles:
    """An array whose vectors do not straddle cache lines."""
    room = np.full(count + WIDTH, value, np.float32)
    first = -room.ctypes.data % (4 * WIDTH) // 4
    return room[first : first + count]


def _address(context: Any, builder: Any, array_type: Any, array: Any, index: Any) -> Any:
    data = context.make_array(array_type)(context, builder, array).data
    return builder.bitcast(builder.gep(data, [index]), _LLVM_VECTOR.as_pointer())


def _shuffled(builder: Any, vector: Any, slots: list[int], filler: float = 0.0) -> Any:
    """A negative slot takes the filler."""
    slots = [WIDTH if slot < 0 else slot for slot in slots]
    chosen = ir.Constant(ir.VectorType(ir.IntType(32), WIDTH), slots)
    return builder.shuffle_vector(vector, ir.Constant(_LLVM_VECTOR, [filler] * WIDTH), chosen)


def _larger(builder: Any, one: Any, other: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", one, other), one, other)


def _smaller(builder: Any, one: Any, other: Any) -> Any:
    return builder.select(builder.fcmp_ordered("<", one, other), one, other)


@intrinsic
def load(_: Any, array: Any, index: Any) -> _Typed:
    """The vector that begins at `array[index]`. Nothing checks that it lies inside the array."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, array, *values), align=4)

    return _VECTOR(array, types.int64), build


@intrinsic
def store(_: Any, array: Any, index: Any, vector: Any) -> _Typed:
    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        builder.store(values[2], _address(context, builder, array, *values[:2]), align=4)
        return context.get_dummy_value()

    return types.none(array, types.int64, _VECTOR), build


def _as_vector(context: Any, builder: Any, value: Any, kind: Any) -> Any:
    if kind == _VECTOR:
        return value
    number = context.cast(builder, value, kind, types.float32)
    first = builder.insert_element(ir.Constant(_LLVM_VECTOR, None), number, ir.IntType(32)(0))
    return _shuffled(builder, first, [0] * WIDTH)


@intrinsic
def spread(_: Any, number: Any) -> _Typed:
    """The same number in every slot."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return _as_vector(context, builder, values[0], number)

    return _VECTOR(number), build


def _define(operation: Any, combine: Callable[[Any, Any, Any], Any]) -> None:
    @type_callable(operation)
    def typed(_: Any) -> Any:
        return lambda one, other: _VECTOR if _VECTOR in (one, other) else None

    @lower_builtin(operation, _VectorType, _VectorType)
    @lower_builtin(operation, _VectorType, types.Number)
    @lower_builtin(operation, types.Number, _VectorType)
    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        operands = zip(values, signature.args, strict=True)
        return combine(builder, *(_as_vector(context, builder, *operand) for operand in operands))


def _across_slots(combine: Callable[[Any, Any, Any], Any]) -> Any:
    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        vector = values[0]
        for shift in (8, 4, 2, 1):
            partner = _shuffled(builder, vector, [slot ^ shift for slot in range(WIDTH)])
            vector = combine(builder, vector, partner)
        return builder.extract_element(vector, ir.IntType(32)(0))

    def typed(_: Any, vector: Any) -> _Typed:
        return types.float32(_VECTOR), build

    return intrinsic(typed)


def _running(combine: Callable[[Any, Any, Any], Any], neutral: float) -> Any:
    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        vector, before = values
        for shift in (1, 2, 4, 8):
            earlier = _shuffled(builder, vector, [slot - shift for slot in range(WIDTH)], neutral)
            vector = combine(builder, vector, earlier)
        return combine(builder, vector, _shuffled(builder, before, [WIDTH - 1] * WIDTH))

    def typed(_: Any, vector: Any, before: Any) -> _Typed:
        """Each slot combined with all slots below it, and with the last slot of `before`."""
        return _VECTOR(_VECTOR, _VECTOR), build

    return intrinsic(typed)


@intrinsic
def choose(_: Any, bits: Any, where_set: Any, elsewhere: Any) -> _Typed:
    """Slot k comes from the first vector if bit k is set."""

    def build(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.select(builder.bitcast(values[0], ir.VectorType(ir.IntType(1), WIDTH)), *values[1:])

    return _VECTOR(types.uint16, _VECTOR, _VECTOR), build


_define(operator.add, ir.IRBuilder.fadd)
_define(operator.iadd, ir.IRBuilder.fadd)
_define(operator.sub, ir.IRBuilder.fsub)
_define(operator.mul, ir.IRBuilder.fmul)
_define(max, _larger)
_define(min, _smaller)
total = _across_slots(ir.IRBuilder.fadd)
largest = _across_slots(_larger)
smallest = _across_slots(_smaller)
running_total = _running(ir.IRBuilder.fadd, 0.0)
running_smallest = _running(_smaller, float("inf"))
