"""The recogniser's network, rewritten in memory to do less work. The file in the wheel stays as it is."""

from collections.abc import Iterator, Sequence

import numpy as np
import onnx
from numpy.typing import NDArray
from onnx import NodeProto, helper, numpy_helper

_RUNTIME = "com.microsoft"
_LEAST_WEIGHTS = 18_000
"""In smaller layers, converting the input costs more than eight bits save."""
_LARGEST_WEIGHT = 63
"""Processors without VNNI add two products in 16 bits, which a full byte would overflow."""
_POOLED_PIXELS = 16


class Network:
    def __init__(self, model: onnx.ModelProto) -> None:
        self._model, self._graph = model, model.graph
        self._weights = {tensor.name: tensor for tensor in self._graph.initializer}
        model.opset_import.append(helper.make_opsetid(_RUNTIME, 1))
        # The shapes that were noted for the old layers would contradict the new ones.
        del self._graph.value_info[:]
        self._graph.output[0].type.tensor_type.ClearField("shape")

    def keep_classes(self, places: Sequence[int]) -> None:
        """Most of the last layer's thousands of classes are Chinese."""
        last = max(index for index, node in enumerate(self._graph.node) if node.op_type == "MatMul")
        for node in self._graph.node[last : last + 2]:
            self._store(node.input[1], self._array(node.input[1])[..., list(places)])

    def set_line_height(self, pixels: int) -> None:
        """One pooling layer, which flattens the line, is all that depends on its height."""
        self._graph.input[0].type.tensor_type.shape.dim[2].dim_value = pixels
        (pooling,) = (node for node in self._graph.node if node.op_type == "AveragePool")
        for attribute in pooling.attribute:
            if attribute.name in ("kernel_shape", "strides"):
                attribute.ints[0] = pixels // _POOLED_PIXELS

    def use_eight_bits(self) -> None:
        """For the pointwise layers on either side of each GELU, which take two thirds of the time."""
        nodes = [node for node in self._graph.node if node.op_type != "Identity"]
        sources = {node.output[0]: node.input[0] for node in self._graph.node if node.op_type == "Identity"}
        for node in nodes:
            for index in range(len(node.input)):
                while node.input[index] in sources:
                    node.input[index] = sources[node.input[index]]
        rewritten = list(self._with_quick_blocks(nodes))
        del self._graph.node[:]
        self._graph.node.extend(rewritten)

    def serialised(self) -> bytes:
        return bytes(self._model.SerializeToString())

    def _with_quick_blocks(self, nodes: list[NodeProto]) -> Iterator[NodeProto]:
        block = ["Conv", "Add", "Div", "Erf", "Add", "Mul", "Mul", "Conv", "Add"]
        while nodes:
            run = nodes[: len(block)]
            if [node.op_type for node in run] == block and self._array(run[0].input[1]).size >= _LEAST_WEIGHTS:
                name = run[0].output[0]
                yield helper.make_node("Transpose", run[0].input[:1], [f"{name}/in"], perm=(0, 2, 3, 1))
                yield self._product(run[0], run[1], f"{name}/in", f"{name}/wide")
                yield helper.make_node("Gelu", [f"{name}/wide"], [f"{name}/active"], domain=_RUNTIME)
                yield self._product(run[-2], run[-1], f"{name}/active", f"{name}/out")
                yield helper.make_node("Transpose", [f"{name}/out"], run[-1].output, perm=(0, 3, 1, 2))
                nodes = nodes[len(block) :]
            else:
                yield nodes[0]
                nodes = nodes[1:]

    def _product(self, convolution: NodeProto, bias: NodeProto, source: str, target: str) -> NodeProto:
        weights = self._array(convolution.input[1])[:, :, 0, 0].T
        scales = np.abs(weights).max(axis=0).clip(1e-12) / _LARGEST_WEIGHT
        self._store(convolution.input[1], np.round(weights / scales).astype(np.int8))
        self._store(bias.input[1], self._array(bias.input[1]).ravel())
        self._graph.initializer.append(numpy_helper.from_array(scales, f"{target}/scales"))
        inputs = [source, convolution.input[1], f"{target}/scales", "", bias.input[1]]
        return helper.make_node("DynamicQuantizeMatMul", inputs, [target], domain=_RUNTIME)

    def _array(self, name: str) -> NDArray[np.float32]:
        return numpy_helper.to_array(self._weights[name])

    def _store(self, name: str, values: NDArray[np.generic]) -> None:
        self._weights[name].CopyFrom(numpy_helper.from_array(np.ascontiguousarray(values), name))
