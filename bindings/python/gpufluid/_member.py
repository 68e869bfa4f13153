"""What a solver knows by an id."""

from typing import Any, Self

from ._calls import AnyFunction, define
from ._ownership import require_solver
from .shapes import Shape, define_shape
from .solver import Solver


class View:
    """A side of a solver. It has no state of its own, so any number may be made."""

    def __init__(self, solver: Solver) -> None:
        require_solver(solver)
        self.solver = solver


class Member(View):
    """Stays in its solver until remove(). After that, or once the solver is closed, every use raises."""

    def __init__(self, solver: Solver, create: AnyFunction, shape: Shape, options: Any) -> None:
        super().__init__(solver)
        outline = define_shape(shape)
        self.id = solver._count(create, define(create.parameters[1][1]._type_, options, shape=outline))

    @classmethod
    def from_id(cls, solver: Solver, id: int) -> Self:
        """One that exists already, as after loading a checkpoint."""
        member = cls.__new__(cls)
        member.solver, member.id = solver, id
        return member

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.id} of {self.solver!r}>"

    def _call(self, function: AnyFunction, *arguments: Any) -> None:
        self.solver._call(function, self.id, *arguments)
