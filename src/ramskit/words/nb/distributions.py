PHRASES = {
    "positive": "I fordelingen {family} må {name} være over 0 og endelig, men er {value}.",
    "not_negative": "I fordelingen {family} må {name} være 0 eller mer og endelig, men er {value}.",
    "finite": "I fordelingen {family} må {name} være endelig, men er {value}.",
    "scale_or_rate": "En Weibull-fordeling tar enten scale eller rate, som er 1 / scale.",
    "weight_each": "Hver del av en blanding trenger en vekt over 0.",
    "weights_sum": "Vektene i en blanding må ha sum 1, og disse har sum {total}.",
    "no_renewal": "Fornyelsesligningen kunne bare følges til {reached} t, og ikke til {time} t.",
}
