"""Fits the tagger to the corpus, and writes it as the files that pvchat runs."""

import json
import math
import random
import time
import warnings
import zlib
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Any

import torch
from torch import Tensor
from torch.nn import functional

from pvchat.language.tagger.network import SETTINGS, WEIGHTS
from pvchat.language.tagger.vocabulary import LINK_WIDTH, ROW, Vocabulary
from training.augmenting import Augmenter
from training.network import Tagger
from training.targets import IGNORED, Encoded, encoded

_PIECES_IN_A_BATCH = 1400
_RATE, _HEAD_RATE = 2.5e-4, 1e-3
_WARM_UP = 0.04
_SUFFIXES = ("role", "operation", "case", "manner")


def fit(model: Tagger, vocabulary: Vocabulary, augmenter: Augmenter, epochs: int, checkpoint: Path) -> None:
    """Each epoch sees every example once, varied afresh."""
    heads = [*model.message_head.parameters(), *model.word_head.parameters(), model.inputs.weight]
    encoder = [each for each in model.parameters() if not any(each is head for head in heads)]
    groups = [{"params": encoder, "peak": _RATE}, {"params": heads[:-1], "peak": _HEAD_RATE}]
    groups.append({"params": heads[-1:], "peak": 2 * _RATE})
    optimizer = torch.optim.AdamW(groups, betas=(0.9, 0.98), weight_decay=0.02, fused=True)
    model.train()
    for epoch in range(epochs):
        started, total = time.monotonic(), 0.0
        examples = filter(None, (encoded(each, vocabulary) for each in augmenter.epoch(last=epoch == epochs - 1)))
        batches = _batches(list(examples), augmenter.random)
        for step, batch in enumerate(batches):
            done = (epoch + (step + 1) / len(batches)) / epochs
            for group in optimizer.param_groups:
                group["lr"] = group["peak"] * min(done / _WARM_UP, (1.01 - done) / (1 - _WARM_UP))
            loss = _loss(model, vocabulary, batch)
            loss.backward()  # type: ignore[no-untyped-call]
            torch.nn.utils.clip_grad_norm_(model.parameters(), 1.0, foreach=True)
            optimizer.step()
            optimizer.zero_grad()
            total += loss.item()
        torch.save({"weights": model.state_dict(), "vocabulary": asdict(vocabulary)}, checkpoint)
        print(f"epoch {epoch + 1}: loss {total / len(batches):.3f}, {time.monotonic() - started:.0f} s", flush=True)


def _batches(examples: list[Encoded], chance: random.Random) -> list[list[Encoded]]:
    """Of like length, so that little is padding, and of few shapes, since each new one has to be compiled."""
    chance.shuffle(examples)
    by_length: dict[int, list[Encoded]] = {}
    for example in examples:
        by_length.setdefault(_padded_length(example), []).append(example)
    batches = []
    for length, alike in by_length.items():
        size = _PIECES_IN_A_BATCH // (length + 6)
        batches += [alike[start : start + size] for start in range(0, len(alike), size)]
    chance.shuffle(batches)
    return batches


def _padded_length(example: Encoded) -> int:
    step = 4 if len(example.rows) <= 48 else 8 if len(example.rows) <= 96 else 16
    return -(-len(example.rows) // step) * step


def _loss(model: Tagger, vocabulary: Vocabulary, batch: list[Encoded]) -> Tensor:
    length = _padded_length(batch[0])
    inputs = torch.tensor([each.rows + [[0] * ROW] * (length - len(each.rows)) for each in batch])
    present = inputs[:, :, 0] > 0
    with torch.autocast("cpu", torch.bfloat16):
        whole, words = model(inputs, present)
    parts = (
        *_message_losses(whole.float(), vocabulary, batch),
        *_word_losses(words.float(), present, vocabulary, batch),
    )
    return torch.stack(parts).sum() / 32


def _message_losses(whole: Tensor, vocabulary: Vocabulary, batch: list[Encoded]) -> Iterator[Tensor]:
    for name, head in vocabulary.message_heads.items():
        if name != "flags":
            targets = torch.tensor([each.message.get(name, IGNORED) for each in batch])
            yield functional.cross_entropy(whole[:, head], targets, reduction="sum")
    flags = torch.zeros(len(batch), len(vocabulary.flags))
    for index, each in enumerate(batch):
        flags[index, each.flags or []] = 1
    known = torch.tensor([each.flags is not None for each in batch])
    logits = whole[:, vocabulary.message_heads["flags"]]
    yield functional.binary_cross_entropy_with_logits(logits[known], flags[known], reduction="sum")


def _word_losses(words: Tensor, present: Tensor, vocabulary: Vocabulary, batch: list[Encoded]) -> Iterator[Tensor]:
    heads = vocabulary.word_heads
    if phrases := [(index, *phrase) for index, each in enumerate(batch) for phrase in each.phrases]:
        targets = torch.tensor(phrases)
        outputs = words[targets[:, 0], targets[:, 1]]
        for column, name in enumerate(_SUFFIXES, 2):
            yield functional.cross_entropy(outputs[:, heads[name]], targets[:, column], reduction="sum")
    names = torch.zeros(present.shape)
    for index, each in enumerate(batch):
        names[index, each.names or []] = 1
    known = present & torch.tensor([each.names is not None for each in batch])[:, None]
    logits = words[:, :, heads["name"]][..., 0]
    yield 0.3 * functional.binary_cross_entropy_with_logits(logits[known], names[known], reduction="sum")
    if links := [(index, *link) for index, each in enumerate(batch) for link in each.links if link[1]]:
        examples, rows = (torch.tensor([link[column] for link in links]) for column in (0, 1))
        own = words[examples, rows]
        keys = words[:, :, heads["key"]][examples]
        affinities = (keys @ own[:, heads["query"], None])[..., 0] / math.sqrt(LINK_WIDTH)
        affinities = affinities.scatter(1, rows[:, None], own[:, heads["alone"]])
        allowed, right = torch.full((2, *affinities.shape), -1e4)
        for index, (_, row, others, joined) in enumerate(links):
            allowed[index, [*others, row]] = right[index, joined or [row]] = 0
        yield ((affinities + allowed).logsumexp(1) - (affinities + right).logsumexp(1)).sum()


def export(model: Tagger, vocabulary: Vocabulary, folder: Path) -> None:
    """As 8-bit ONNX. A reduced range keeps sums from overflowing on processors without VNNI."""
    from onnxruntime.quantization import QuantType, quantize_dynamic

    full = folder / "full.onnx"
    axes = {"inputs": {1: "pieces"}, "words": {1: "pieces"}}
    with warnings.catch_warnings(action="ignore"):
        sample = (torch.ones(1, 8, ROW, dtype=torch.int64),)
        names: dict[str, Any] = {"input_names": ["inputs"], "output_names": ["message", "words"]}
        torch.onnx.export(model.eval(), sample, full, dynamic_axes=axes, opset_version=17, dynamo=False, **names)
    quantize_dynamic(full, folder / WEIGHTS, per_channel=True, reduce_range=True, weight_type=QuantType.QInt8)
    full.unlink()
    settings = {"checksum": zlib.crc32((folder / WEIGHTS).read_bytes()), "vocabulary": asdict(vocabulary)}
    (folder / SETTINGS).write_text(json.dumps(settings, ensure_ascii=False) + "\n", encoding="utf-8")
