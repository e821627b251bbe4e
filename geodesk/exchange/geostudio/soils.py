"""GeoStudio's materials as soils. A strength model that has no match here leaves the soil incomplete."""

from xml.etree.ElementTree import Element

from geodesk.exchange.geostudio.case import Case
from geodesk.exchange.geostudio.file import child, children, number, word
from geodesk.model.section.materials import Envelope, Impenetrable, Material, MohrCoulomb, NotGiven, Undrained
from geodesk.model.section.permeability import Permeability
from geodesk.model.text import Text

Strength = MohrCoulomb | Undrained | Envelope | Impenetrable | NotGiven
# Settings that change a strength, and that a soil here cannot hold.
_UNMATCHED = (
    "PhiB",
    "ShearAnisoFnNum",
    "AnisotropicFnNum",
    "CMaximum",
    "Liquefied",
    "UseSteadyStateStrength",
)


def soil_of(case: Case, material: Element, name: str, top: float | None) -> Material:
    """`top` is the level of the soil's top, where that is flat."""
    values, model = child(material, "StressStrain"), word(material, "SlopeModel")
    weight = case.amount(values, 1, -3, "UnitWeight")
    strength = _strength(case, model, values, top)
    if isinstance(strength, NotGiven) and model not in ("", "None"):
        case.not_imported.append(Text("{what} of “{name}”", what=model[:40], name=name))
    for setting in _UNMATCHED:
        if word(values, setting).lower() not in ("", "0", "false"):
            case.not_imported.append(Text("{what} of “{name}”", what=setting, name=name))
    above_water = None
    if (switch := word(values, "SlopeUseUnitWeightAboveWT")) in ("ConstantValue", "true"):
        above_water = case.amount(values, 1, -3, "DryWeight", "UnitWeightAboveWT")
    if switch not in ("", "false") and above_water is None:
        case.not_imported.append(Text("{what} of “{name}”", what="UnitWeightAboveWT", name=name))
    return Material(
        name=name,
        unit_weight=above_water or weight or 0.0,
        weight_missing=weight is None and not isinstance(strength, Impenetrable),
        saturated_unit_weight=weight if above_water else None,
        strength=strength,
        permeability=_permeability(case, child(material, "Hydraulic"), word(material, "SeepModel")),
    )


def _strength(case: Case, model: str, values: Element | None, top: float | None) -> Strength:
    def stress(*names: str) -> float | None:
        return case.amount(values, 1, -2, *names)

    gain = case.amount(values, 1, -3, "CRateOfIncrease") or 0.0
    match model:
        case "MohrCoulomb":
            cohesion, angle = stress("CohesionPrime"), number(values, "PhiPrime")
            if cohesion is None and angle is None:  # as the oldest files name them
                cohesion, angle = stress("Cohesion"), number(values, "Phi")
            if cohesion is not None or angle is not None:
                return MohrCoulomb(cohesion=cohesion or 0.0, friction_angle=angle or 0.0)
        case "UndrainedPhiZero" if (cohesion := stress("Cohesion", "CohesionPrime")) is not None:
            return Undrained(cohesion=cohesion)
        case "SFnDepth" if (cohesion := stress("CTopOfLayer")) is not None and (top is not None or not gain):
            return Undrained(cohesion=cohesion, gradient=gain, datum=top if gain else None)
        case "Bedrock":
            return Impenetrable()
        case "ShearNormalFn":
            curve = case.file.by_id(".//StrengthFns/*").get(word(values, "StrengthFnNum"))
            points = [
                (case.amount(p, 1, -2, "X") or 0.0, case.amount(p, 1, -2, "Y") or 0.0)
                for p in children(curve, "Points/*")
            ]
            if len(points) > 1 and not any((envelope := Envelope(points=tuple(points))).faults()):
                return envelope
    return NotGiven()


def _permeability(case: Case, values: Element | None, model: str) -> Permeability | None:
    saturated = case.amount(values, 0, 1, "KSat")
    if model != "SatOnly" and (curve := case.file.by_id(".//KFns/*").get(word(values, "KFnNum"))) is not None:
        saturated = max(
            (case.amount(point, 0, 1, "Y") or 0.0 for point in children(curve, "Points/*")), default=None
        )
    if not saturated or saturated < 0:
        return None
    ratio = number(values, "KYXRatio", "KRatio") or 1.0
    return Permeability(
        kx=saturated,
        ky=None if ratio == 1 else saturated * ratio,
        angle=number(values, "KDirection", "KDir") or 0.0,
    )
