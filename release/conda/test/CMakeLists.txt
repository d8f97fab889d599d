cmake_minimum_required(VERSION 3.25)
project(rooted CXX)

find_package(tka REQUIRED COMPONENTS cli tkac)
tka_add_solver(rooted SOURCE rooted.tka MAIN)
