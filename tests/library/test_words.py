import random

from figseek.library.words import beginnings, stem, tokens


def test_the_tokens_of_format_1_stay():
    text = "Müller's ANALYSES of ﬁtted mice: 1,200.5 µg/L, CO₂ and 神经 soft\u00adhyphens"
    assert " ".join(tokens(text)) == "muller analysi of fit mous 1200.5 μg l co2 and 神 经 softhyphen"


def test_a_word_begins_as_its_token_says():
    rng = random.Random(1)
    endings = "s ies ed ing ying y ational ibility ability ization enci ically fulness e at bl iz lyses"
    roots = "a d sk hop rel poss fil agre contr mice feet teeth geese women corpora indices radii"
    for _ in range(3000):
        word = rng.choice(roots.split()) + "".join(rng.choices(endings.split(), k=rng.randint(0, 2)))
        assert word.startswith(tuple(beginnings(stem(word)))), word
