"""All that a person sees of a method or a study: its pictures, card, report section and tab."""
