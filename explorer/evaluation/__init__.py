"""The one evaluator: a batch of designs -> drive -> loads -> beam -> checks -> cost -> scores."""

# Importing these lists the kinds of part and the checks in the study's schema.
from explorer.evaluation import checks, parts

__all__ = ["checks", "parts"]
