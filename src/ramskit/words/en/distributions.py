"""Distributions that cannot be made."""

PHRASES = {
    "positive": "The {name} of the {family} distribution must be above 0 and finite, and is {value}.",
    "not_negative": "The {name} of the {family} distribution must be 0 or more and finite, and is {value}.",
    "finite": "The {name} of the {family} distribution must be finite, and is {value}.",
    "scale_or_rate": "A Weibull distribution takes either scale or rate, which is 1 / scale.",
    "weight_each": "Each part of a mixture needs a weight above 0.",
    "weights_sum": "The weights of a mixture must add up to 1, and these add up to {total}.",
    "no_renewal": "The renewal equation could be followed only to {reached} h, and not to {time} h.",
}
