#!/usr/bin/env python3
"""A supplier's agent for Bidwright that bids from a price list. See docs/agents.md."""

import argparse
import csv
import re
import sys
from collections.abc import Iterator
from decimal import Decimal
from io import BytesIO
from typing import IO, TypeAlias

Term: TypeAlias = "str | list[Term]"
Row: TypeAlias = dict[str, str]


def read_lists(stream: IO[bytes]) -> Iterator[list[Term]]:
    """Yields each outermost list as soon as it is closed."""
    stack: list[list[Term]] = []
    byte = stream.read(1)
    while byte:
        token, byte = bytearray(byte), b""
        if token == b"(":
            stack.append([])
        elif token == b")" and len(stack) == 1:
            yield stack.pop()
        elif token == b")":
            stack[-2].append(stack.pop())
        elif token in (b'"', b"#"):
            while token[-1:] != b'"' or token[-2:] == b'\\"' or token == b'"':
                token += stream.read(1) or sys.exit("the input ends inside a string")
            counted = token.startswith(b"#")
            text = stream.read(int(token[1:-1])) if counted else token[1:-1].replace(b'\\"', b'"')
            stack[-1].append(text.decode())
        elif not token.isspace():
            while (byte := stream.read(1)) not in b"() \n":
                token += byte
            stack[-1].append(token.decode())
        byte = byte or stream.read(1)


def slots(term: Term) -> dict[str, Term]:
    """(head :name value ...) as a dictionary."""
    return {str(name)[1:]: value for name, value in zip(term[1::2], term[2::2])}


def members(term: Term) -> list[dict[str, Term]]:
    return [slots(member) for member in term[1:]]


def quoted(text: object) -> str:
    if str(text).endswith("\\"):
        return f'#{len(str(text).encode())}"{text}'
    return '"' + str(text).replace('"', '\\"') + '"'


def written(row: Row) -> str:
    return " ".join(f":{name} {quoted(value)}" for name, value in row.items() if value)


def reply(message: dict[str, Term], performative: str, content: str) -> None:
    me = members(message["receiver"])[0]["name"]
    text = f"""({performative}
  :sender (agent-identifier :name {quoted(me)})
  :receiver (set (agent-identifier :name {quoted(slots(message["sender"])["name"])}))
  :conversation-id {quoted(message["conversation-id"])}
  :in-reply-to {quoted(message["reply-with"])}
  :content {quoted(content)})\n"""
    sys.stdout.buffer.write(text.encode())
    sys.stdout.buffer.flush()


def bid(row: Row, feedback: list[dict[str, Term]]) -> str:
    """Asked again, it meets a target, or else takes off 3 %, but never goes below its lowest."""
    terms = dict(row)
    lowest = Decimal(terms.pop("lowest", "") or row["price"])
    for told in feedback:
        place = (told.get("offer", ""), Decimal(str(told.get("from-quantity", 0))))
        if place == (row.get("offer", ""), Decimal(row.get("from_quantity") or 0)):
            price = Decimal(str(told["price"]))
            if told.get("rank") != "1":
                price = Decimal(str(told.get("target", round(price * Decimal("0.97"), 2))))
            terms["price"] = str(max(price, lowest))
    return f"(bid {written(terms)})"


def key(name: object) -> str:
    return re.sub(r"\s+", " ", str(name)).strip().casefold()


def bids_for(call: dict[str, Term], prices: list[Row]) -> list[str]:
    feedback: dict[str, list[dict[str, Term]]] = {
        key(order["name"]): [] for order in members(call["orders"])
    }
    for told in members(call.get("feedback", [])):
        feedback.get(key(told.get("order", "")), []).append(told)
    wanted = (row for row in prices if key(row["order"]) in feedback)
    return [bid(row, feedback[key(row["order"])]) for row in wanted]


def read_table(path: str) -> list[Row]:
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("prices", help="a CSV file of order, price, and any other terms of a bid")
    parser.add_argument("--declares", help="a CSV file of characteristic and value")
    parser.add_argument("--capacity", default="unlimited")
    options = parser.parse_args()
    prices = read_table(options.prices)
    facts = read_table(options.declares) if options.declares else []
    declared = written({fact["characteristic"]: fact["value"] for fact in facts})

    for term in read_lists(sys.stdin.buffer):
        message = slots(term)
        content = next(read_lists(BytesIO(str(message["content"]).encode())))
        if content[0] == "tell-capacity":
            reply(message, "inform", f"(result :capacity {options.capacity})")
        elif content[0] == "supply" and (bids := bids_for(slots(content), prices)):
            offer = f":capacity {options.capacity} :declares (characteristics {declared})"
            performative = "propose" if term[0] == "cfp" else "agree"
            reply(message, performative, f"(offer {offer} :bids (set {' '.join(bids)}))")
        elif content[0] == "supply":
            reply(message, "refuse", '(because (set "it sells none of these"))')
        elif term[0] == "cancel" or (content[0] == "award" and members(slots(content)["orders"])):
            reply(message, "inform", "(done)")
        elif term[0] == "not-understood":
            print(message["content"], file=sys.stderr)


if __name__ == "__main__":
    main()
