"""Words for large numbers, such as 1.3 million or 1.3m."""

from collections.abc import Callable
from functools import cache
from typing import Literal

from hsdash.language.current import Language, speaking
from hsdash.language.phrases import say, say_count

Length = Literal["long", "short"]

# By power of ten, from the largest down. Thousands are written out in a sentence.
SCALES: dict[Length, dict[int, Callable[[float], str]]] = {
    "long": {
        # Translators: 10¹². People can type the words of this message and of the next six.
        12: lambda count: say_count("{count:,.12g}\u00a0trillion", "{count:,.12g}\u00a0trillion", count),
        # Translators: 10⁹.
        9: lambda count: say_count("{count:,.12g}\u00a0billion", "{count:,.12g}\u00a0billion", count),
        6: lambda count: say_count("{count:,.12g}\u00a0million", "{count:,.12g}\u00a0million", count),
    },
    "short": {
        # Translators: Short for 10¹², then 10⁹, 10⁶ and 10³. Avoid B and bn, which are typed for 10⁹.
        12: lambda count: say("{count:,.12g}tn", count=count),
        9: lambda count: say("{count:,.12g}bn", count=count),
        6: lambda count: say("{count:,.12g}m", count=count),
        3: lambda count: say("{count:,.12g}k", count=count),
    },
}


@cache
def powers_in(wanted: Language) -> dict[str, int]:
    """The power of ten that each of a language's words stands for. They are in lower case, with no point."""
    with speaking(wanted):
        return {
            " ".join(write(count).replace(str(count), "").split()).casefold().rstrip("."): power
            for scales in SCALES.values()
            for power, write in scales.items()
            for count in (1, 2)
        }
