from pathlib import Path

import torch

from generator.plan import DOOR
from learning.export import fold
from learning.loss import plan_loss
from learning.model import OUTPUTS, WallNet, from_blocks, to_blocks
from learning.restore import restore
from learning.weights import read_weights, run_layers, write_weights


def test_blocks_hold_their_pixels_by_row_column_and_channel() -> None:
    pixels = torch.arange(4 * 6 * 3).view(1, 4, 6, 3)
    blocks = to_blocks(pixels)
    assert blocks[0, :, 1, 2].tolist() == pixels[0, 2:4, 4:6].flatten().tolist()
    assert torch.equal(from_blocks(blocks), pixels)


@torch.no_grad()
def test_the_exported_file_computes_what_the_network_does(tmp_path: Path) -> None:
    torch.manual_seed(0)
    net, blocks = WallNet(), torch.rand(2, 12, 32, 48)
    for _ in range(20):
        net(blocks)  # This moves the statistics of batch normalisation away from 0 and 1.
    expected = net.eval()(blocks)
    write_weights(fold(net), tmp_path / "walls.bin")
    error = run_layers(read_weights(tmp_path / "walls.bin"), blocks) - expected
    assert error.abs().max() < 0.05 * expected.abs().max()


@torch.no_grad()
def test_a_restored_network_computes_what_its_file_does() -> None:
    torch.manual_seed(0)
    layers = read_weights(Path(__file__).parents[2] / "models" / "walls.bin")
    blocks = torch.rand(2, 12, 64, 64) ** 4
    expected, net = run_layers(layers, blocks), restore(layers, [blocks])
    for is_training in (False, True):
        error = net.train(is_training)(blocks) - expected
        assert error.abs().max() < 0.02 * expected.abs().max()


def test_a_gap_in_a_door_costs_more_than_as_many_pixels_along_a_face() -> None:
    coverage = torch.zeros(1, 64, 64, 1, dtype=torch.uint8)
    coverage[:, 28:34] = 255
    parts = coverage // 255 * DOOR

    def loss_without(rows: slice, columns: slice) -> float:
        logits = (coverage / 255 * 12 - 6).repeat(1, 1, 1, len(OUTPUTS))
        logits[0, rows, columns, 0] = -6
        return plan_loss(to_blocks(logits), to_blocks(coverage), to_blocks(parts)).sum().item()

    assert (
        loss_without(slice(28, 34), slice(0, 2)) > loss_without(slice(28, 29), slice(0, 12)) + 0.02
    )
