"""What the chat keeps between runs: conversations, typed messages and settings."""
