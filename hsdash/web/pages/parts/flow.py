"""The diagram of the five groups. Its drawing is flow.svg."""

from html import escape
from pathlib import Path

from hsdash.figures.epidemic import GROUP_LOOKS
from hsdash.language.phrases import say
from hsdash.web.components import Element
from hsdash.web.pieces import markup


def flow_diagram() -> Element:
    words = {
        **{group: name.text for group, (name, _) in GROUP_LOOKS.items()},
        "description": say(
            "Flow diagram. Susceptible people become protected or spreaders. Protected people become "
            "spreaders, disengage, or lose their protection. Spreaders stop and cause victims. "
            "Ex-spreaders and victims become susceptible again."
        ),
        # Translators: This and the next six label the diagram's arrows, in about 8 letters.
        "learn": say("learn"),
        "forget": say("forget"),
        "won_over": say("are won over"),
        "harm": say("harm"),
        "stop": say("stop"),
        "recover": say("recover"),
        "tune_out": say("tune out"),
    }
    drawing = Path(__file__).with_suffix(".svg").read_text(encoding="utf-8")
    return markup(drawing.format_map({name: escape(text) for name, text in words.items()}))
