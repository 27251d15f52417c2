"""The user's own tables, as CSV or XLSX: bearings, materials, prices and candidate designs."""
