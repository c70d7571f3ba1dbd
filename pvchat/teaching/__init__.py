"""Warnings, diagnosis, sensitivity and the glossary, for any family."""
