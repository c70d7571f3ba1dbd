"""Help, the glossary and the explanation of steps."""
