# For find_package(progmath). It defines progmath::progmath, the shared library, and progmath::static.
get_filename_component(_progmath_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)

if(NOT TARGET progmath::progmath)
    add_library(progmath::progmath SHARED IMPORTED)
    set_target_properties(progmath::progmath PROPERTIES
        IMPORTED_LOCATION "${_progmath_prefix}/lib/libprogmath_c${CMAKE_SHARED_LIBRARY_SUFFIX}"
        INTERFACE_INCLUDE_DIRECTORIES "${_progmath_prefix}/include")

    add_library(progmath::static STATIC IMPORTED)
    set_target_properties(progmath::static PROPERTIES
        IMPORTED_LOCATION "${_progmath_prefix}/lib/libprogmath_c.a"
        INTERFACE_INCLUDE_DIRECTORIES "${_progmath_prefix}/include"
        INTERFACE_LINK_LIBRARIES "pthread;${CMAKE_DL_LIBS};m")
endif()

unset(_progmath_prefix)
