"""One line a figure."""


def report(name: str, figure: str, target: str = "", met: object = None) -> None:
    verdict = "" if met is None else f"  [{target}: {'met' if met else 'MISSED'}]"
    print(f"  {name:<50}{figure}{verdict}", flush=True)
