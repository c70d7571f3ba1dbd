"""The tagger in PyTorch: a pretrained encoder with a trimmed vocabulary, and two small heads."""

from typing import Any

import torch
from torch import Tensor, nn
from torch.nn import functional

from pvchat.language.tagger.vocabulary import WINDOW, Vocabulary

ENCODER = "sentence-transformers/all-MiniLM-L6-v2"
_WIDTH, _HEADS, _INNER, _LAYERS = 384, 12, 1536, 6
_HEAD_WIDTH = 320
_DROPOUT = 0.1
_RARE = -5.0  # as a logit


def _dropped(hidden: Tensor, training: bool) -> Tensor:
    """One mask for the whole batch, since drawing random numbers is slow on a CPU."""
    return hidden * functional.dropout(hidden.new_ones(hidden.shape[1:]), _DROPOUT) if training else hidden


class _Layer(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.attending, self.mixing = nn.Linear(_WIDTH, 3 * _WIDTH), nn.Linear(_WIDTH, _WIDTH)
        self.widening, self.narrowing = nn.Linear(_WIDTH, _INNER), nn.Linear(_INNER, _WIDTH)
        self.first_norm, self.second_norm = nn.LayerNorm(_WIDTH, 1e-12), nn.LayerNorm(_WIDTH, 1e-12)

    def forward(self, hidden: Tensor, mask: Tensor | None) -> Tensor:
        batch = hidden.shape[0]
        query, key, value = self.attending(hidden).view(batch, -1, 3, _HEADS, _WIDTH // _HEADS).permute(2, 0, 3, 1, 4)
        weights = query @ key.transpose(-1, -2) * (_WIDTH // _HEADS) ** -0.5
        attended = (weights if mask is None else weights + mask).softmax(-1) @ value
        mixed = self.mixing(attended.transpose(1, 2).reshape(batch, -1, _WIDTH))
        hidden = self.first_norm(hidden + _dropped(mixed, self.training))
        widened = functional.gelu(self.widening(hidden))
        normed: Tensor = self.second_norm(hidden + _dropped(self.narrowing(widened), self.training))
        return normed


class Tagger(nn.Module):
    def __init__(self, vocabulary: Vocabulary, layers: int = _LAYERS) -> None:
        super().__init__()
        self.inputs = nn.Embedding(len(vocabulary.inputs), _WIDTH, padding_idx=0)
        self.positions = nn.Parameter(torch.zeros(WINDOW, _WIDTH))
        self.norm = nn.LayerNorm(_WIDTH, 1e-12)
        self.layers = nn.ModuleList(_Layer() for _ in range(layers))
        self.message_head = _head(2 * _WIDTH, vocabulary.message_heads)
        self.word_head = _head(_WIDTH, vocabulary.word_heads)
        with torch.no_grad():
            self.get_parameter("message_head.2.bias")[vocabulary.message_heads["flags"]] = _RARE
            self.get_parameter("word_head.2.bias")[vocabulary.word_heads["name"]] = _RARE
            self.inputs.weight.normal_(std=0.02)[0] = 0

    def forward(self, inputs: Tensor, present: Tensor | None = None) -> tuple[Tensor, Tensor]:
        """`present` is False for the padding of a batch."""
        hidden = self.inputs(inputs).sum(2) + self.positions[: inputs.shape[1]]
        hidden = _dropped(self.norm(hidden), self.training)
        mask = None if present is None else (~present[:, None, None, :] * -1e4).bfloat16()
        for layer in self.layers:
            hidden = layer(hidden, mask)
        if present is None:
            mean = hidden.mean(1)
        else:
            mean = (hidden * present[..., None]).sum(1) / present.sum(1, keepdim=True)
        return self.message_head(torch.cat([hidden[:, 0], mean], -1)), self.word_head(hidden)

    def start_from_the_encoder(self, vocabulary: Vocabulary) -> None:
        from transformers import AutoModel

        given, pieces = AutoModel.from_pretrained(ENCODER).state_dict(), encoder_pieces()
        own = {
            "positions": given["embeddings.position_embeddings.weight"][:WINDOW]
            + given["embeddings.token_type_embeddings.weight"][0],
            "inputs.weight": self.inputs.weight.detach().clone(),
        }
        for row, name in enumerate(vocabulary.inputs):
            if row and name in pieces:
                own["inputs.weight"][row] = given["embeddings.word_embeddings.weight"][pieces[name]]
        names = {
            "mixing": "attention.output.dense", "first_norm": "attention.output.LayerNorm",
            "widening": "intermediate.dense", "narrowing": "output.dense", "second_norm": "output.LayerNorm",
        }  # fmt: skip
        for kind in ("weight", "bias"):
            own[f"norm.{kind}"] = given[f"embeddings.LayerNorm.{kind}"]
            for index in range(len(self.layers)):
                theirs = f"encoder.layer.{index}"
                three = [given[f"{theirs}.attention.self.{part}.{kind}"] for part in ("query", "key", "value")]
                own[f"layers.{index}.attending.{kind}"] = torch.cat(three)
                own |= {f"layers.{index}.{new}.{kind}": given[f"{theirs}.{old}.{kind}"] for new, old in names.items()}
        self.load_state_dict(own, strict=False)

    def take_over(self, checkpoint: dict[str, Any], vocabulary: Vocabulary) -> None:
        """Starts from an earlier model. Inputs and labels are matched by name, since the corpus may have grown."""
        old, given, own = Vocabulary(**checkpoint["vocabulary"]), checkpoint["weights"], self.state_dict()
        names = {
            "inputs": (vocabulary.inputs, old.inputs),
            "message_head.2": (_outputs(vocabulary, vocabulary.message_heads), _outputs(old, old.message_heads)),
            "word_head.2": (_outputs(vocabulary, vocabulary.word_heads), _outputs(old, old.word_heads)),
        }
        for key, weights in given.items():
            if (layer := key.rpartition(".")[0]) not in names:
                own[key].copy_(weights)
                continue
            rows = {name: row for row, name in enumerate(names[layer][1])}
            for row, name in enumerate(names[layer][0]):
                if name in rows:
                    own[key][row] = weights[rows[name]]


def _outputs(vocabulary: Vocabulary, heads: dict[str, slice]) -> list[str]:
    labels = {"act": vocabulary.acts, "ask": vocabulary.asks, "link": vocabulary.links}
    labels |= {"flags": vocabulary.flags, "role": vocabulary.roles}
    return [
        f"{name} {label}"
        for name, head in heads.items()
        for label in labels.get(name.split()[0]) or map(str, range(head.stop - head.start))
    ]


def encoder_pieces() -> dict[str, int]:
    from transformers import AutoTokenizer

    return dict(AutoTokenizer.from_pretrained(ENCODER).get_vocab())


def _head(width: int, heads: dict[str, slice]) -> nn.Sequential:
    size = max(head.stop for head in heads.values())
    return nn.Sequential(nn.Linear(width, _HEAD_WIDTH), nn.GELU(), nn.Linear(_HEAD_WIDTH, size))
