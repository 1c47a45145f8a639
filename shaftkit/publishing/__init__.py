"""The course in other forms: a copy for a student, slides, and a book."""
