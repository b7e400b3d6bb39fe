# Each library links only those before it, which keeps the data flowing one way.
add_subdirectory(domain)
add_subdirectory(optimize)
add_subdirectory(agents)
add_subdirectory(sourcing)
add_subdirectory(lab)
add_subdirectory(io)
add_subdirectory(api)
