"""The sentences of each family. `../sentences.lark` has what they share."""
