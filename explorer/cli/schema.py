"""`shaft-explorer schema`."""

from explorer.cli.common import print_json


def schema() -> None:
    """Print the JSON Schema of a study file, for an editor to complete and check its keys.

    Example:
      shaft-explorer schema > study.schema.json
    """
    from explorer.study.schema import json_schema

    print_json(json_schema())
