"""Homework: variants, marking, hand-outs, collection and feedback. docs/homework.md describes it."""
