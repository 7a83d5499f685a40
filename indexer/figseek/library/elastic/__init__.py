"""A library in Elasticsearch."""
