//! What an MCP tool does, by its shape.
