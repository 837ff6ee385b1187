"""The limit on the number of degree classes in a target."""

from degcorr.support.errors import InputError

# Targets are dense K×K matrices. At this size each takes 200 MB, and a fit holds about ten.
MAX_CLASSES = 5000


def check_class_count(n_classes: int, what: str = "degrees") -> None:
    if n_classes > MAX_CLASSES:
        raise InputError(
            f"There are {n_classes:,} distinct {what}, but a target can have at most {MAX_CLASSES:,}. "
            "Lower the largest degree, or fix only the degrees."
        )
