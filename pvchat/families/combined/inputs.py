"""The members of a combined request."""

from dataclasses import replace

from pvchat.core.request import Request
from pvchat.families import registry
from pvchat.families.combined.chains import relinked
from pvchat.families.combined.request import Chain, Difference, Several, Total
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


class TotalInputs(Inputs[Total]):
    def members(self) -> tuple[Request, ...]:
        return self.request.parts

    def with_members(self, members: tuple[Request, ...]) -> Request:
        return Total(members)

    def is_paid_in_cents(self) -> bool:
        return all(registry.inputs(member).is_paid_in_cents() for member in self.members())


class ChainInputs(Inputs[Chain]):
    def members(self) -> tuple[Request, ...]:
        return self.request.first, self.request.then

    def with_members(self, members: tuple[Request, ...]) -> Request:
        return relinked(self.request, *members)

    def reported(self) -> tuple[Request, ...]:
        return (self.request.then,)

    def is_paid_in_cents(self) -> bool:
        return registry.inputs(self.request.then).is_paid_in_cents()
