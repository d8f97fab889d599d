tka_add_python_test(examples test_examples.py)
