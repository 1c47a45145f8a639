"""The forces that belts and gears put on a shaft."""

from shaftkit.formulas.formula import Formula

_LESSON = "Derived in lesson 17"

belt_pull = Formula(
    "Pull of both strands of a belt", "F = 2*T*(j_b + 1)/(d_p*(j_b - 1))", _LESSON, ("j_b > 1",)
)
gear_tangential = Formula("Tangential force on a spur gear", "F_t = 2*T/d_p", _LESSON)
gear_separating = Formula(
    "Separating force on a spur gear", "F_s = F_t*tan(alpha_p)", _LESSON, ("0 < alpha_p", "alpha_p < 1.5")
)
