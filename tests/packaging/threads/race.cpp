int count_wrong_answers();

int main() { return count_wrong_answers() == 0 ? 0 : 1; }
