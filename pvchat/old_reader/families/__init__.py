"""One module for each family of questions: each turns facts with roles into a request."""
