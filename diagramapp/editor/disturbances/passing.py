"""Finds out whether letting other trains pass a late one would help."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from diagramapp.editor.disturbances.changes import replacing
from diagramapp.editor.disturbances.context import Context
from diagramapp.editor.model.messages import Message, Offer, Tone
from diagramapp.editor.model.solve_controller import SolveRequest
from diagramapp.editor.model.view_state import Mode
from diagramapp.editor.model.worker import Job, Worker
from diagramapp.language import tr
from diagramapp.solver.result import Result
from diagramapp.timetable.disturbances import Delay

SHORTEST_DELAY = 180
DELAYS_TRIED = 3
SECONDS_PER_TRY = 1.0
LEAST_SAVING = 0.05


class Saving(NamedTuple):
    share: float
    delay: Delay


def offer_passing(context: Context, worker: Worker) -> None:
    """After each solve, try the longest delays as failed trains, and offer the one that saves most."""

    def start() -> None:
        worker.cancel()
        context.messages.set_standing("passing", None)
        result = context.state.final_result
        if result is not None and result.schedule is not None and (delays := _candidates(result)):
            worker.submit(partial(_best_saving, result, delays), offer)

    def offer(saving: Saving | None) -> None:
        if saving is None:
            return
        fields = {
            "train": saving.delay.train,
            "station": saving.delay.station,
            "share": f"{saving.share:.0%}",
        }
        text = {
            "passenger-delay": tr(
                "If others could pass {train} from {station} on, passenger delay would fall by {share}.",
                **fields,
            ),
            "travel-time": tr(
                "If others could pass {train} from {station} on, the time lost would fall by {share}.",
                **fields,
            ),
            "delay-wait": tr(
                "If others could pass {train} from {station} on, D would fall by {share}.", **fields
            ),
        }[context.document.committed.objective]
        accept = partial(context.put, saving.delay)
        message = Message(text, Tone.NEWS, Offer(tr("Let them pass"), accept), Mode.DISTURB)
        context.messages.set_standing("passing", message)

    context.state.final_result_changed.connect(start)


def _candidates(result: Result) -> list[Delay]:
    delays = [d for d in result.scenario.delays if not d.passable and d.seconds >= SHORTEST_DELAY]
    return sorted(delays, key=lambda delay: -delay.seconds)[:DELAYS_TRIED] if result.objective > 0 else []


def _losses(result: Result) -> tuple[float, float]:
    """What the disturbance costs by the objective in use, without and with the price of the instructions."""
    from diagramapp.solver.instructions.advice import advise

    match result.scenario.objective:
        case "passenger-delay":
            return result.objective, advise(result).priced_delay
        case "travel-time":  # Its objective counts the whole day's journeys, beside which any saving is tiny.
            lost = result.objective - advise(result).figures.plan.total
            return lost, lost
    return result.objective, result.objective


def _best_saving(result: Result, delays: list[Delay], job: Job) -> Saving | None:
    from diagramapp.network.build import build_network
    from diagramapp.network.check.checker import check

    savings, (loss, priced) = [], _losses(result)
    for delay in delays:
        if job.cancel.is_set():
            break
        failed = replace(delay, passable=True)
        scenario = replacing(failed)(result.scenario)
        tried = SolveRequest(scenario, "tree", SECONDS_PER_TRY, LEAST_SAVING / 5, result.schedule).run(job)
        # It must break the usual order. Otherwise passing did not help, and the search merely ran longer.
        if tried.schedule is not None and check(build_network(result.scenario), tried.schedule):
            tried_loss, tried_priced = _losses(tried)
            if loss > 0 and tried_priced < priced:
                savings.append(Saving(min(1 - tried_loss / loss, 1.0), failed))
    worthwhile = (saving for saving in savings if saving.share >= LEAST_SAVING)
    return max(worthwhile, key=lambda saving: saving.share, default=None)
