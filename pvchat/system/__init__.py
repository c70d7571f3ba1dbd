"""The user's folders, safe writing, the fault log and the grammar cache."""
