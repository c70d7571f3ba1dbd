"""The members of a combined request."""

from dataclasses import replace

from pvchat.core.request import Request
from pvchat.families import registry
from pvchat.families.combined.request import Difference, Several
from pvchat.families.hooks.inputs import Inputs


class SeveralInputs(Inputs[Several]):
    def members(self) -> tuple[Request, ...]:
        return self.request.parts

    def with_members(self, members: tuple[Request, ...]) -> Request:
        return replace(self.request, parts=members)


class DifferenceInputs(Inputs[Difference]):
    def members(self) -> tuple[Request, ...]:
        return self.request.first, self.request.second

    def with_members(self, members: tuple[Request, ...]) -> Request:
        return replace(self.request, first=members[0], second=members[1])

    def is_paid_in_cents(self) -> bool:
        return all(registry.inputs(member).is_paid_in_cents() for member in self.members())
