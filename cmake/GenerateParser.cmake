# cmake -D TOOL=COMMAND -D FOLDER=FOLDER -P GenerateParser.cmake: ANTLR's parser of the grammar.

execute_process(
  COMMAND ${TOOL} -Dlanguage=Cpp -no-listener -Werror -Xexact-output-dir -package tka_grammar
          -o ${FOLDER} Tka.g4
  WORKING_DIRECTORY ${CMAKE_CURRENT_LIST_DIR}/../grammar COMMAND_ERROR_IS_FATAL ANY)
file(GLOB unused ${FOLDER}/*.interp ${FOLDER}/*.tokens)
file(REMOVE ${unused})

# Tools before 4.10 give u8"" literals to std::string, which C++20 refuses. The other two changes
# remove warnings: a capture that C++20 deprecates, and parameters that shadow members.
foreach(name IN ITEMS TkaLexer.cpp TkaParser.cpp)
  file(READ ${FOLDER}/${name} code)
  string(REGEX REPLACE "([ (])u8\"" "\\1\"" code "${code}")
  string(REPLACE "finally([=] {" "finally([=, this] {" code "${code}")
  string(REGEX REPLACE "\\*parent, size_t invokingState\\)(\n *: [A-Za-z0-9:]+)\\(parent, invokingState\\)"
         "*outer, size_t state)\\1(outer, state)" code "${code}")
  file(WRITE ${FOLDER}/${name} "${code}")
endforeach()
