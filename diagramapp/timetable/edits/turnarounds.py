"""Linking a train to the one that it forms."""

from dataclasses import replace

from diagramapp.errors import InputError
from diagramapp.language import tr
from diagramapp.timetable.calls import call_table
from diagramapp.timetable.edits.references import can_form
from diagramapp.timetable.edits.trains import train_named
from diagramapp.timetable.plan import Train, Turnaround
from diagramapp.timetable.scenario import Scenario


def formable(scenario: Scenario, arriving: str) -> list[Train]:
    """The trains that this one could form and that no other forms yet, earliest first."""
    train = train_named(scenario, arriving)
    taken = {link.departing for link in scenario.turnarounds if link.arriving != arriving}
    trains = [other for other in scenario.trains if other.id not in taken and can_form(train, other)]
    return sorted(trains, key=lambda other: other.calls[0].departure)


def runs_on(scenario: Scenario, arriving: str, departing: str) -> bool:
    """Whether the two trains run in one direction, and so can be a through train."""
    calls = call_table(scenario)
    return bool(calls.heading[calls.train_index[arriving]] == calls.heading[calls.train_index[departing]])


def set_turnaround(scenario: Scenario, link: Turnaround) -> Scenario:
    """Adds the link, in place of any that its arriving train had. It no longer counts as inferred."""
    if all(train.id != link.departing for train in formable(scenario, link.arriving)):
        raise InputError(
            tr(
                "{arriving} can only form a train that starts where it ends, later, and that no other forms.",
                arriving=link.arriving,
            )
        )
    if not runs_on(scenario, link.arriving, link.departing):
        link = replace(link, through=False)
    links = {old.arriving: old for old in scenario.turnarounds} | {
        link.arriving: replace(link, inferred=False)
    }
    return replace(scenario, turnarounds=tuple(links.values()))


def delete_turnarounds(scenario: Scenario, links: list[Turnaround]) -> Scenario:
    gone = set(links)
    return replace(scenario, turnarounds=tuple(link for link in scenario.turnarounds if link not in gone))
