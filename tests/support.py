"""What tests in several folders share."""

import tomlkit

from explorer.study.source import Source
from explorer.study.study import build


def study_of(written):
    """From a study's text, or from its tables as a dict."""
    return build(Source("test", written if isinstance(written, str) else tomlkit.dumps(written)))
