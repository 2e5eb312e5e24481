"""Trains the network on one core. A run that was stopped goes on from its last checkpoint."""

import argparse
import time
from pathlib import Path

import cv2
import torch

from generator.chance import Chance

from .loss import plan_loss
from .model import WallNet
from .pool import Pool
from .restore import restore
from .weights import read_weights

STEPS = 20_000
BATCH_SIZE = 6
LEARNING_RATE = 0.004
WARM_UP_STEPS = 200
# The learning rate falls to zero over this last share of the steps.
ANNEALED_SHARE = 0.85
# Drawing a plan takes half as long as a step, so each is used for several crops.
STEPS_PER_PLAN = 3
FIRST_PLANS = 200
# Batches on which a restored network measures its statistics.
RESTORING_BATCHES = 12
STEPS_PER_CHECKPOINT = 100


def _optimisers(net: WallNet) -> list[torch.optim.Optimizer]:
    """Muon for the convolutions, where it needs fewer steps than Adam, and Adam for the rest."""
    matrices = [parameter for parameter in net.parameters() if parameter.ndim == 2]
    others = [parameter for parameter in net.parameters() if parameter.ndim != 2]
    return [
        torch.optim.Muon(
            matrices, weight_decay=0.05, momentum=0.9, ns_steps=4, adjust_lr_fn="match_rms_adamw"
        ),
        torch.optim.AdamW(others, betas=(0.9, 0.98), weight_decay=0, fused=True),
    ]


def _learning_rate(step: int, steps: int) -> float:
    remaining = (steps - step) / (ANNEALED_SHARE * steps)
    return LEARNING_RATE * min(1, (step + 1) / WARM_UP_STEPS, remaining)


def _first_network(pool: Pool, weights: Path | None) -> WallNet:
    torch.manual_seed(0)
    if not weights:
        return WallNet()
    batches = (pool.batch(Chance(seed), BATCH_SIZE)[0] for seed in range(RESTORING_BATCHES))
    return restore(read_weights(weights), batches)


def train(folder: Path, steps: int, weights: Path | None) -> None:
    checkpoint = folder / "checkpoint.pt"
    saved = torch.load(checkpoint) if checkpoint.exists() else None
    pool = Pool(folder / "plans.bin", saved["plans"] if saved else 0)
    pool.fill(FIRST_PLANS)
    net = WallNet() if saved else _first_network(pool, weights)
    optimisers = _optimisers(net)
    if saved:
        net.load_state_dict(saved["net"])
        for optimiser, state in zip(optimisers, saved["optimisers"], strict=True):
            optimiser.load_state_dict(state)
    losses = []
    for step in range(saved["step"] if saved else 0, steps):
        pool.fill(FIRST_PLANS + step // STEPS_PER_PLAN)
        ink, coverage, parts = pool.batch(Chance(step), BATCH_SIZE)
        with torch.autocast("cpu", torch.bfloat16):
            logits = net(ink)
        terms = plan_loss(logits, coverage, parts)
        torch.autograd.backward(terms.sum())
        for optimiser in optimisers:
            optimiser.param_groups[0]["lr"] = _learning_rate(step, steps)
            optimiser.step()
            optimiser.zero_grad()
        losses.append(terms.detach())
        if (step + 1) % STEPS_PER_CHECKPOINT == 0 or step + 1 == steps:
            states = [optimiser.state_dict() for optimiser in optimisers]
            progress = {"step": step + 1, "plans": pool.made, "optimisers": states}
            torch.save({"net": net.state_dict(), **progress}, folder / "partial.pt")
            (folder / "partial.pt").replace(checkpoint)
            means = " ".join(f"{term:.4f}" for term in torch.stack(losses).mean(0))
            print(f"step {step + 1}: {means}, {time.process_time():.0f} s of CPU", flush=True)
            losses.clear()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="for the checkpoint and the pool of plans")
    parser.add_argument("--steps", type=int, default=STEPS)
    parser.add_argument("--start", type=Path, help="a file of weights to go on from")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    cv2.setNumThreads(1)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    train(arguments.folder, arguments.steps, arguments.start)


if __name__ == "__main__":
    main()
