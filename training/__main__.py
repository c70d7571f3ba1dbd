"""`python -m training check | add | train | evaluate`. `docs/training.md` says when to use each."""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

from training import checking, corpus

_MORE_OF_THE_MANUAL = 3  # further copies of its examples, which must never be in doubt


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m training", description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    for name, summary in {
        "check": "check that each frame solves to its expected figures",
        "add": "file the records of new batches that pass the check",
        "train": "train the tagger",
        "evaluate": "score the tagger on the held-out batches",
    }.items():
        command = commands.add_parser(name, help=summary)
        command.add_argument("files", nargs="*", type=Path, help="batches to use in place of the corpus")
    train = commands.choices["train"]
    train.add_argument("--seed", type=int, default=0)
    train.add_argument("--epochs", type=int, default=8)
    train.add_argument("--threads", type=int, default=2)
    train.add_argument("--tiny", action="store_true", help="one layer from scratch, to show that the code runs")
    train.add_argument("--resume", type=Path, help="a checkpoint to start from")
    for command in (train, commands.choices["evaluate"]):
        command.add_argument("--model", type=Path, help="the model's folder; by default the one that pvchat runs")
    commands.choices["evaluate"].add_argument("--show", action="store_true", help="print each message not right")
    options = parser.parse_args()
    records = corpus.read(options.files)
    if options.command in ("check", "add"):
        return _check(records, add=options.command == "add")
    held_out = set() if options.files else corpus.held_out()
    if options.command == "train":
        _train([each for each in records if each.batch not in held_out], options)
    else:
        from training.evaluating import evaluate

        evaluate([each for each in records if options.files or each.batch in held_out], options.model, options.show)
    return 0


def _check(records: list[corpus.Record], *, add: bool) -> int:
    sound, faults = [], 0
    for record in records:
        turns = list(_check_pasted(record) if record.turns[0].header == checking.PASTED else checking.check(record))
        if turns[-1].fault:
            faults += 1
            print(f"{record.batch}: {turns[-1].turn}\n    {turns[-1].fault}")
        if kept := tuple(each.turn for each in turns if not each.fault):
            sound.append(record._replace(turns=kept))
    print(f"{len(records) - faults} of {len(records)} records hold")
    if add:
        batches = {record.batch for record in sound}
        corpus.write([*(record for record in corpus.read() if record.batch not in batches), *sound])
    return int(bool(faults) and not add)


def _check_pasted(record: corpus.Record) -> Iterator[checking.Checked]:
    """A formula has no frame, so it is put to the product."""
    from training.evaluating import judged

    for turn, reply, verdict in judged(record):
        yield checking.Checked(turn, None, "" if verdict == "right" else f"{verdict}: {reply.reading or reply.message}")


def _train(records: list[corpus.Record], options: argparse.Namespace) -> None:
    import torch

    from pvchat.language.tagger.network import FOLDER
    from training import fitting, network, targets
    from training.augmenting import Augmenter

    torch.manual_seed(options.seed)
    torch.set_num_threads(options.threads)
    folder = options.model or FOLDER
    folder.mkdir(parents=True, exist_ok=True)
    records = [*records, *corpus.documented(records) * _MORE_OF_THE_MANUAL]
    turns = [turn for record in records for turn in checking.check(record, solving=False) if not turn.fault]
    examples = [turn.example for turn in turns if turn.example]
    vocabulary = targets.vocabulary_of(
        examples, targets.own_pieces(examples) if options.tiny else network.encoder_pieces()
    )
    model = network.Tagger(vocabulary, 1) if options.tiny else network.Tagger(vocabulary)
    if not options.tiny:
        model.start_from_the_encoder(vocabulary)
    if options.resume:
        model.take_over(torch.load(options.resume), vocabulary)
    print(f"{len(examples):,} messages, {len(vocabulary.inputs):,} inputs", flush=True)
    fitting.fit(model, vocabulary, Augmenter(turns, options.seed), options.epochs, folder / "checkpoint.pt")
    fitting.export(model, vocabulary, folder)


if __name__ == "__main__":
    sys.exit(main())
