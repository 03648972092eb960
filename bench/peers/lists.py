"""EASE and iALS in NumPy, as their papers give them.

Each line "split method setting rows columns is_graph" of standard input is answered with "seconds hits": how many of that
split's held-out yeses are among their rows' ten best gaps. The first argument is a folder that
peers.ts has written.
"""

import sys
import time

import numpy as np
from scipy import sparse

RANK, GAP_WEIGHT, SWEEPS = 64, 0.3, 10


def read(name, shape):
    rows, columns, _ = np.fromfile(f"{sys.argv[1]}/{name}", dtype=np.int32).reshape(-1, 3).T
    return sparse.csr_array((np.ones(len(rows)), (rows, columns)), shape=shape)


def ease(yeses, ridge):
    """Steck (2019)."""
    precision = np.linalg.inv((yeses.T @ yeses).toarray() + ridge * np.eye(yeses.shape[1]))
    return -(yeses @ precision) / np.diag(precision)


def solve_side(yeses, others, ridge):
    gram = GAP_WEIGHT * others.T @ others
    solved = np.zeros((yeses.shape[0], RANK))
    for row in range(yeses.shape[0]):
        own = others[yeses.indices[yeses.indptr[row] : yeses.indptr[row + 1]]]
        penalty = ridge * (len(own) + GAP_WEIGHT * len(others)) * np.eye(RANK)
        solved[row] = np.linalg.solve(gram + own.T @ own + penalty, own.sum(axis=0))
    return solved


def ials(yeses, ridge):
    """Hu, Koren and Volinsky (2008), with the ridge of Rendle et al. (2022)."""
    by_column = yeses.T.tocsr()
    V = np.random.default_rng(1).normal(0, 0.1 / np.sqrt(RANK), (yeses.shape[1], RANK))
    for _ in range(SWEEPS):
        U = solve_side(yeses, V, ridge)
        V = solve_side(by_column, U, ridge)
    return U @ V.T


for line in sys.stdin:
    split, method, setting, rows, columns, is_graph = line.split()
    shape = (int(rows), int(columns))
    training, held = (read(f"{part}{split}", shape) for part in ("training", "held"))
    if is_graph == "true":
        training.setdiag(0)
        training.eliminate_zeros()
    started = time.perf_counter()
    scores = {"ease": ease, "ials": ials}[method](training, float(setting))
    seconds = time.perf_counter() - started

    # Popularity breaks ties, as it does in ours.
    scores += 1e-9 * training.sum(axis=0)
    scores[training.nonzero()] = -np.inf
    if is_graph == "true":
        np.fill_diagonal(scores, -np.inf)
    best = np.argpartition(-scores, 10, axis=1)[:, :10]
    print(seconds, int(np.take_along_axis(held.toarray(), best, axis=1).sum()), flush=True)
