import re
import signal
import sys
import warnings


def give_up(*_: object) -> None:
    raise TimeoutError


def answer(regex: re.Pattern[str], text: str) -> str:
    found = regex.search(text)
    ends = [at for span in (found.regs if found else ()) for at in span]
    offsets = [len(text[:at].encode()) if at >= 0 else -1 for at in ends]
    return " ".join(map(str, [int(bool(regex.fullmatch(text))), *offsets]))


warnings.simplefilter("ignore")
signal.signal(signal.SIGALRM, give_up)
regex: re.Pattern[str] | None = None
for line in sys.stdin:
    text = bytes.fromhex(line[1:]).decode()
    if line[0] == "P":
        try:
            regex = re.compile(text)
        except (re.error, OverflowError, ValueError):
            regex = None
        print("ok" if regex else "error")
        continue
    try:
        signal.setitimer(signal.ITIMER_REAL, 0.2)
        result = answer(regex, text) if regex else "skip"
        signal.setitimer(signal.ITIMER_REAL, 0)
    except (TimeoutError, SystemError):
        result = "skip"
    print(result)
