"""Filters a Zarr image that is larger than memory with the gradient-domain filter, using Dask.

The first pass measures each chunk and merges the statistics. The second filters each chunk with
those statistics and a margin, so the result is that of filtering the whole image at once. The
output has the input's data type, chunks, compression and attributes.

Needs: pip install "dask[distributed]" "zarr>=3"
"""

import argparse
import itertools
from functools import reduce
from typing import Any

import dask.array as da
import edgeaware
import numpy as np
import zarr
from dask.delayed import delayed
from dask.distributed import Client, LocalCluster
from numpy.typing import NDArray

Image = NDArray[Any]


def measure(block: Image, region: tuple[int, ...], radius: int) -> edgeaware.EdgeStatistics:
    return edgeaware.createGradientDomainGuidedFilter(block, radius, 0).measureStatistics(region)


def merge(*parts: edgeaware.EdgeStatistics) -> edgeaware.EdgeStatistics:
    return reduce(edgeaware.EdgeStatistics.merge, parts)


def smooth(block: Image, radius: int, eps: float, statistics: edgeaware.EdgeStatistics) -> Image:
    block_filter = edgeaware.createGradientDomainGuidedFilter(block, radius, eps)
    block_filter.setStatistics(statistics)
    # The result comes in the machine's byte order, and without a channel axis of length 1.
    return block_filter.filter(block).reshape(block.shape).astype(block.dtype, copy=False)


def filter_array(image: da.Array, radius: int, eps: float) -> da.Array:
    image = image.rechunk(dict.fromkeys(range(2, image.ndim), -1))
    probe = edgeaware.createGradientDomainGuidedFilter(np.zeros((1, 1)), radius, eps)
    margin = max(probe.getTileMargin())

    rows, columns = (itertools.pairwise(np.cumsum((0, *sizes))) for sizes in image.chunks[:2])
    parts = []
    for (top, bottom), (left, right) in itertools.product(rows, columns):
        y, x = max(top - margin, 0), max(left - margin, 0)
        region = tuple(map(int, (left - x, top - y, right - left, bottom - top)))
        block = image[y : bottom + margin, x : right + margin]
        parts.append(delayed(measure)(block, region, radius))
    statistics = delayed(merge)(*parts).compute()

    result: da.Array = image.map_overlap(
        smooth,
        depth={axis: min(margin, image.shape[axis]) for axis in (0, 1)},
        boundary="none",
        meta=np.empty((0,) * image.ndim, image.dtype),
        radius=radius,
        eps=eps,
        statistics=statistics,
    ).rechunk(image.chunks)
    return result


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("input", help="a Zarr array of rows, columns and optionally channels")
    parser.add_argument("output", help="the Zarr array to create")
    parser.add_argument("--radius", type=int, default=16)
    parser.add_argument("--eps", type=float, default=0.01, help="in the image's units squared")
    parser.add_argument("--workers", type=int, default=2, help="of the local cluster")
    parser.add_argument("--memory-limit", default="1GB", help="of each local worker")
    parser.add_argument("--scheduler", help="the address of a cluster to use instead")
    args = parser.parse_args()

    source = zarr.open_array(args.input, mode="r")
    if source.ndim not in (2, 3) or source.dtype.kind not in "iuf":
        parser.error(f"{args.input} is {source.dtype} of shape {source.shape}, which is no image")

    cluster = args.scheduler or LocalCluster(
        n_workers=args.workers,
        threads_per_worker=1,
        memory_limit=args.memory_limit,
        host="127.0.0.1",
        dashboard_address=None,
    )
    with Client(cluster):
        # Dask's chunks are the units that Zarr writes, so no two workers write one file.
        image = da.from_zarr(source, chunks=source.shards or source.chunks)
        result = filter_array(image, args.radius, args.eps)
        target: Any = zarr.from_array(
            args.output, data=source, write_data=False, attributes=source.attrs.asdict()
        )
        da.store(result, target, lock=False)


if __name__ == "__main__":
    main()
