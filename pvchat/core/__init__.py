"""What every stage shares: quantities, flows, requests, solutions and replies."""
