"""Words for invented charts."""

from typing import NamedTuple

from figseek.truth.synth.dice import Dice


class Measure(NamedTuple):
    name: str
    unit: str | None
    top: float  # a usual largest value

    def title(self, dice: Dice) -> str:
        if not self.unit:
            return self.name
        form = dice.weighted({"{} ({})": 8, "{} [{}]": 1, "{} / {}": 0.5, "{}, {}": 0.5})
        return form.format(self.name, self.unit)


MEASURES = [
    Measure(*row)
    for row in [
        ("Accuracy", "%", 95),
        ("Cell viability", "%", 100),
        ("Share of households", "%", 60),
        ("Prevalence", "%", 30),
        ("Unemployment rate", "%", 12),
        ("Relative expression", None, 4),
        ("Fold change", None, 8),
        ("F1 score", None, 0.9),
        ("Probability", None, 0.8),
        ("Absorbance", "a.u.", 1.6),
        ("Error rate", None, 0.06),
        ("Training loss", None, 3),
        ("Number of cases", None, 900),
        ("Citations", None, 4000),
        ("Passengers", None, 80_000),
        ("Population", None, 6e6),
        ("Exports", "USD", 4e8),
        ("Turnover", "million €", 700),
        ("Latency", "ms", 250),
        ("Throughput", "MB/s", 1800),
        ("Tensile strength", "MPa", 500),
        ("Current density", "mA/cm²", 35),
        ("Body weight", "g", 40),
        ("Tumour volume", "mm³", 1500),
        ("Serum level", "ng/mL", 120),
        ("Particle diameter", "µm", 15),
        ("Rainfall", "mm", 220),
        ("Water temperature", "°C", 28),
        ("Emissions", "Mt", 350),
        ("Energy use", "kWh", 12_000),
        ("TNF-α", "pg/mL", 600),
        ("Mean score", None, 7),
    ]
]
VARIABLES = [
    Measure(*row)
    for row in [
        ("Time", "s", 120),
        ("Time", "h", 48),
        ("Days after treatment", None, 28),
        ("Epoch", None, 100),
        ("Iterations", None, 20_000),
        ("Dose", "mg/kg", 50),
        ("Wavelength", "nm", 800),
        ("Temperature", "K", 500),
        ("Distance", "km", 12),
        ("Age", "years", 80),
        ("Frequency", "Hz", 2000),
        ("Strain", None, 0.25),
        ("False positive rate", None, 1),
        ("Voltage", "V", 5),
    ]
]
GROUPS = {
    name: members.split(",")
    for name, members in {
        "Country": "Brazil,Canada,Egypt,France,India,Japan,Kenya,Mexico,Norway,Poland,South Korea,Spain,"
        "United Kingdom,Vietnam,New Zealand,Chile",
        "Treatment": "Control,Vehicle,Low dose,High dose,Sham,Placebo,Combined,Washout",
        "Genotype": "WT,KO,Het,Rescue,Δ12,mut-1,mut-2,OE",
        "Method": "Baseline,SVM,Random forest,CNN,LSTM,k-NN,Ensemble,Proposed,Greedy,Oracle",
        "Tissue": "Liver,Kidney,Heart,Lung,Brain,Spleen,Muscle,Skin,Colon,Blood",
        "Sector": "Agriculture,Mining,Manufacturing,Construction,Retail trade,Transport and storage,"
        "Health and social care,Education,Finance,Public administration",
        "Source": "Coal,Gas,Oil,Nuclear,Hydro,Wind,Solar,Biomass",
        "Site": "Upstream,Estuary,Harbour,Lagoon,Reef,Open sea,Marsh,Delta",
        "Sample": "S1,S2,S3,S4,S5,S6,S7,S8,S9,S10,S11,S12",
        "Group": "A,B,C,D,E,F,G,H",
        "Concentration": "0 µM,5 µM,10 µM,25 µM,50 µM,100 µM,200 µM,400 µM",
        "Age group": "<18,18-24,25-34,35-44,45-54,55-64,65-74,75+",
        "Response": "Strongly agree,Agree,Neither,Disagree,Strongly disagree,No opinion,Not asked,Refused",
        "Month": "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec",
        "Visit": "Day 0,Day 3,Day 7,Day 14,Day 21,Day 28,Day 60,Day 90",
    }.items()
}
ORDERED_GROUPS = ("Month", "Visit", "Concentration", "Age group")

_NOUNS = (
    "model input output sample signal layer filter parser index query result network sensor table record "
    "cell protein pathway buffer stage score feature label graph corpus client server method estimate trial"
)
_SMALL_WORDS = "the of and in a to is for with that are by on from each was we this as which not between"
_VERBS = "shows uses gives takes holds follows reduces measured selected combined observed compared trained"
NOUNS = _NOUNS.split()
_PROSE = NOUNS + _VERBS.split() + 3 * _SMALL_WORDS.split()


def phrase(dice: Dice, most: int = 2) -> str:
    return " ".join(dice.choices(NOUNS, k=dice.randint(1, most))).capitalize()


def prose(dice: Dice, sentences: int) -> str:
    """Filler with the texture of English."""
    return " ".join(
        " ".join(dice.choices(_PROSE, k=dice.randint(6, 16))).capitalize() + "." for _ in range(sentences)
    )
