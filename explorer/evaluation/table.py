"""Scoring a DataFrame of designs."""

from typing import TYPE_CHECKING, Any

import numpy as np

from explorer.evaluation.batch import Column, score
from explorer.evaluation.choice import Choice
from explorer.study.errors import refusal
from explorer.study.paths import slot
from explorer.study.study import Study

if TYPE_CHECKING:
    import pandas as pd


def evaluate(study: Study, designs: "pd.DataFrame") -> "pd.DataFrame":
    """Score one design for each row of `designs`, whose columns are paths of the study.

    Names are text; numbers are in mm, N, N·m, MPa, kg, kW, rpm, h and degrees. The answer has the same index, and the
    columns `ok`, one for each objective, and `utilisation.CHECK` for each check. An impossible design just fails.
    """
    import pandas as pd

    if designs.columns.has_duplicates:
        raise refusal(str(designs.columns[designs.columns.duplicated()][0]), "this column is there twice. Drop one.")
    columns = {str(path): _column(study, str(path), designs[path]) for path in designs.columns}
    scores = score(study, columns if len(designs) else {})
    table = {"ok": scores.ok, **scores.objectives, **{f"utilisation.{id}": u for id, u in scores.utilisations.items()}}
    whole = {name: v if len(v) == len(designs) else np.repeat(v, len(designs)) for name, v in table.items()}
    return pd.DataFrame(whole, index=designs.index, copy=False)


def _column(study: Study, path: str, values: "pd.Series[Any]") -> Column:
    import pandas as pd

    place = slot(study.machine, path)
    if place.measure and pd.api.types.is_numeric_dtype(values) and not pd.api.types.is_bool_dtype(values):
        return values.to_numpy(float, na_value=np.nan) * place.measure.dimension.table_factor
    codes, options = pd.factorize(values)
    if (codes < 0).any():
        raise refusal(path, f"row {values.index[np.argmax(codes < 0)]} is empty. Give every design a value.")

    def written(option: Any) -> Any:
        plain = option.item() if isinstance(option, np.generic) else option
        if place.measure and isinstance(plain, int | float) and not isinstance(plain, bool):
            return place.write(plain * place.measure.dimension.table_factor)
        return plain

    return Choice(tuple(map(written, options)), codes)
