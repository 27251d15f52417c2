"""Files from the browser. Only their content is used: no name is ever looked up on this machine."""

from base64 import b64decode

from dashboards.workspace.draft import MOST_BYTES
from explorer.study.errors import refusal
from explorer.study.source import file_name

TOO_LARGE = f"An upload is {MOST_BYTES // 10**6} MB at most. Open larger tables by: shaft-explorer dashboard STUDY"


def files_of(names: list[str], contents: list[str], besides: int = 0) -> dict[str, bytes]:
    files = {file_name(name): b64decode(url.partition(",")[2]) for name, url in zip(names, contents, strict=True)}
    if sum(map(len, files.values())) + besides > MOST_BYTES:
        raise refusal("", TOO_LARGE)
    return files
