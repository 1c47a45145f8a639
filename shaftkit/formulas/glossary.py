"""Every symbol that a formula uses, with its one meaning."""

from dataclasses import dataclass, replace
from typing import Literal

from shaftkit.units import kinds as k


@dataclass(frozen=True)
class Variable:
    """What a symbol stands for, and the values that it can take."""

    kind: k.Kind
    meaning: str
    sign: Literal["positive", "not negative", "any"] = "positive"

    def allows(self, value: float) -> bool:
        return self.sign == "any" or value > 0 or (value == 0 and self.sign == "not negative")


GLOSSARY = {
    # Geometry
    "d": Variable(k.LENGTH, "diameter"),
    "d_i": Variable(k.LENGTH, "bore (inner diameter)", "not negative"),
    "D": Variable(k.LENGTH, "larger diameter at a shoulder"),
    "r": Variable(k.LENGTH, "distance from the axis", "not negative"),
    "r_f": Variable(k.LENGTH, "fillet radius"),
    "y": Variable(k.LENGTH, "distance from the neutral axis", "any"),
    "L": Variable(k.LENGTH, "length, or span"),
    "x": Variable(k.LENGTH, "distance along the shaft, or arm", "any"),
    "x_1": Variable(k.LENGTH, "distance of the first load from the left support", "any"),
    "x_2": Variable(k.LENGTH, "distance of the second load from the left support", "any"),
    "A": Variable(k.AREA, "area of the section"),
    "I": Variable(k.SECOND_MOMENT, "second moment of area"),
    "J": Variable(k.SECOND_MOMENT, "polar second moment of area"),
    "Z": Variable(k.SECTION_MODULUS, "section modulus"),
    # Keys
    "b": Variable(k.LENGTH, "width of the key"),
    "h": Variable(k.LENGTH, "height of the key"),
    "h_1": Variable(k.LENGTH, "depth of the key in the shaft"),
    "l": Variable(k.LENGTH, "length of the key"),
    "p_a": Variable(k.STRESS, "allowable pressure on the key's flank"),
    # Loads
    "F": Variable(k.FORCE, "force", "any"),
    "W": Variable(k.FORCE, "weight", "any"),
    "W_1": Variable(k.FORCE, "first weight", "any"),
    "W_2": Variable(k.FORCE, "second weight", "any"),
    "R_A": Variable(k.FORCE, "reaction at the left support", "any"),
    "R_B": Variable(k.FORCE, "reaction at the right support", "any"),
    "M": Variable(k.MOMENT, "moment (in a shaft, the bending moment)", "any"),
    "M_xy": Variable(k.MOMENT, "bending moment in the xy plane", "any"),
    "M_xz": Variable(k.MOMENT, "bending moment in the xz plane", "any"),
    "M_e": Variable(k.MOMENT, "equivalent bending moment", "not negative"),
    "T": Variable(k.MOMENT, "torque", "any"),
    "T_e": Variable(k.MOMENT, "equivalent torque", "not negative"),
    "T_in": Variable(k.MOMENT, "torque into a gear train", "any"),
    # Motion
    "m": Variable(k.MASS, "mass", "not negative"),
    "g": Variable(k.ACCELERATION, "acceleration of gravity"),
    "a": Variable(k.ACCELERATION, "acceleration", "any"),
    "v": Variable(k.VELOCITY, "speed", "not negative"),
    "s": Variable(k.DISTANCE, "distance travelled", "not negative"),
    "t": Variable(k.TIME, "time"),
    "P": Variable(k.POWER, "power", "not negative"),
    "P_d": Variable(k.POWER, "design power", "not negative"),
    "omega": Variable(k.ROTATIONAL_SPEED, "angular speed, in rad/s"),
    "n": Variable(k.ROTATIONAL_SPEED, "speed, in revolutions per minute"),
    "i": Variable(k.RATIO, "gear ratio, input speed over output speed"),
    "r_w": Variable(k.LENGTH, "radius of the wheel"),
    "N": Variable(k.RATIO, "number of teeth"),
    "p_c": Variable(k.LENGTH, "pitch of the chain"),
    "d_p": Variable(k.LENGTH, "pitch diameter of a sprocket, pulley or gear"),
    "j_b": Variable(k.RATIO, "a belt's tight tension over its slack tension"),
    "F_t": Variable(k.FORCE, "tangential force on a gear", "any"),
    "F_s": Variable(k.FORCE, "force that pushes two gears apart", "any"),
    "alpha_p": Variable(k.ANGLE, "pressure angle of a gear"),
    "H": Variable(k.LENGTH, "height of a drop", "not negative"),
    "F_r": Variable(k.FORCE, "rolling resistance", "not negative"),
    "F_d": Variable(k.FORCE, "air drag", "not negative"),
    "A_d": Variable(
        replace(k.AREA, shown=("m^2", "m^2")),
        "drag area: frontal area times drag coefficient",
        "not negative",
    ),
    "rho_air": Variable(k.DENSITY, "density of air"),
    "theta": Variable(k.ANGLE, "slope of the road", "any"),
    "x_G": Variable(k.LENGTH, "distance of the centre of mass behind the front axle"),
    "h_G": Variable(k.LENGTH, "height of the centre of mass"),
    # Continuous shafts and their bearings
    "M_near": Variable(k.MOMENT, "moment at the near end of a span", "any"),
    "M_far": Variable(k.MOMENT, "moment at the far end of a span", "any"),
    "k": Variable(k.TURNING_STIFFNESS, "moment that turns a span's end, or twists a shaft, by one radian"),
    "C": Variable(k.FORCE, "basic dynamic load rating of a bearing"),
    "F_b": Variable(k.FORCE, "radial load on a bearing"),
    "L_10": Variable(k.RATIO, "revolutions that nine bearings in ten survive"),
    "t_10": Variable(k.LIFE, "time that nine bearings in ten survive"),
    # Stress, strain and stiffness
    "nu": Variable(k.RATIO, "Poisson's ratio", "not negative"),
    "E": Variable(k.STRESS, "elastic modulus"),
    "G": Variable(k.STRESS, "shear modulus"),
    "sigma": Variable(k.STRESS, "normal stress", "any"),
    "tau": Variable(k.STRESS, "shear stress", "any"),
    "sigma_1": Variable(k.STRESS, "greater principal stress", "any"),
    "sigma_2": Variable(k.STRESS, "lesser principal stress", "any"),
    "tau_max": Variable(k.STRESS, "largest shear stress on any plane", "not negative"),
    "sigma_T": Variable(k.STRESS, "Tresca's equivalent stress", "not negative"),
    "sigma_v": Variable(k.STRESS, "von Mises's equivalent stress", "not negative"),
    "epsilon": Variable(k.PERCENTAGE, "engineering strain", "any"),
    "phi": Variable(k.ANGLE, "angle of twist", "any"),
    "delta": Variable(k.LENGTH, "deflection", "any"),
    # The tensile test
    "A_0": Variable(k.AREA, "original area"),
    "A_f": Variable(k.AREA, "area of the neck after fracture"),
    "L_0": Variable(k.LENGTH, "original gauge length"),
    "psi": Variable(k.PERCENTAGE, "reduction of area", "not negative"),
    "sigma_true": Variable(k.STRESS, "true stress", "any"),
    "epsilon_true": Variable(k.PERCENTAGE, "true strain", "any"),
    # Vibration
    "k_s": Variable(k.LINE_LOAD, "stiffness of a spring, or of a shaft at its disk"),
    "omega_n": Variable(k.FREQUENCY, "natural frequency"),
    "omega_1": Variable(k.FREQUENCY, "natural frequency with the first mass alone"),
    "omega_2": Variable(k.FREQUENCY, "natural frequency with the second mass alone"),
    "e": Variable(k.LENGTH, "distance of a disk's centre of mass from its axis"),
    "zeta": Variable(k.RATIO, "damping ratio", "not negative"),
    "K_d": Variable(k.RATIO, "dynamic amplitude over static"),
    "J_m": Variable(k.MASS_INERTIA, "mass moment of inertia about the axis"),
    # Fatigue
    "sigma_amp": Variable(k.STRESS, "stress amplitude", "not negative"),
    "sigma_m": Variable(k.STRESS, "mean stress", "not negative"),
    "sigma_r": Variable(k.STRESS, "fully reversed stress that does the same damage", "not negative"),
    "S_e": Variable(k.STRESS, "endurance limit of the part"),
    "S_3": Variable(k.STRESS, "fatigue strength at a thousand cycles"),
    "N_f": Variable(k.RATIO, "cycles to failure"),
    "K_c": Variable(k.RATIO, "stress-concentration factor"),
    "q": Variable(k.RATIO, "notch sensitivity", "not negative"),
    "K_f": Variable(k.RATIO, "fatigue notch factor in bending"),
    "K_fs": Variable(k.RATIO, "fatigue notch factor in torsion"),
    # Strengths and design factors
    "sigma_B": Variable(k.STRESS, "tensile strength"),
    "sigma_Y": Variable(k.STRESS, "yield strength"),
    "tau_Y": Variable(k.STRESS, "yield strength in shear"),
    "sigma_a": Variable(k.STRESS, "allowable normal stress"),
    "tau_a": Variable(k.STRESS, "allowable shear stress"),
    "tau_d": Variable(k.STRESS, "shear stress with its load factors", "not negative"),
    "tau_n": Variable(k.STRESS, "allowed nominal stress at a notch"),
    "S_f": Variable(k.RATIO, "safety factor"),
    "S_f1": Variable(k.RATIO, "factor from tensile strength down to the fatigue limit in shear"),
    "S_f2": Variable(k.RATIO, "allowance for keyseats, shoulders and roughness"),
    "f_c": Variable(k.RATIO, "power correction factor"),
    "K_t": Variable(k.RATIO, "shock factor on the torque"),
    "K_m": Variable(k.RATIO, "shock and fatigue factor on the bending moment"),
    "K_b": Variable(k.RATIO, "bump factor, peak load over load at rest"),
    "C_b": Variable(k.RATIO, "allowance for bending that is not calculated"),
    "alpha": Variable(k.RATIO, "stress-concentration factor of the keyseat"),
    "beta": Variable(k.RATIO, "stress-concentration factor of the shoulder"),
}
