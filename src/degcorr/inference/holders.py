"""What the public results have in common, for the layers that show them."""

from abc import ABC, abstractmethod

from degcorr.inference.local_result import LocalResult
from degcorr.inference.result import Result


class HoldsResults(ABC):
    @abstractmethod
    def _results(self) -> list[Result]:
        """Those of one network."""


class HoldsLocalResult(ABC):
    @abstractmethod
    def _local(self) -> LocalResult: ...


def local_result_in(holder: HoldsLocalResult) -> LocalResult:
    return holder._local()


def results_in(holder: HoldsResults) -> list[Result]:
    return holder._results()
