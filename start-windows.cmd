@echo off
rem Opens the desk on a double click. A vessel's folder may be dropped on this file.
rem Keep this file to ASCII: cmd reads it in the console's code page.
setlocal DisableDelayedExpansion
title Stability Booklet
rem Unlike cd, pushd can enter a folder on the network.
pushd "%~dp0"
if not exist run.py goto not_unpacked

rem The versions that are known to have wheels come first.
set "BOOKLET_PYTHON="
for %%V in (3.13 3.14 3.12 3.11 3) do call :try py -%%V
call :try python
call :try python3
for %%V in (313 314 312 311) do call :try "%LocalAppData%\Programs\Python\Python%%V\python.exe"
for %%V in (313 314 312 311) do call :try "%ProgramFiles%\Python%%V\python.exe"
if not defined BOOKLET_PYTHON goto no_python

rem Without call, a python.bat would never come back here.
call %BOOKLET_PYTHON% run.py desk %*
set "STATUS=%errorlevel%"
if "%STATUS%"=="0" goto leave
echo.
echo Stability Booklet has stopped. The reason is above.
echo Stability Booklet se ha detenido. El motivo figura arriba.
goto wait

:try
rem Each is run, since the Microsoft Store puts a python.exe on the path that is no Python.
if defined BOOKLET_PYTHON exit /b
call %* -c "import sys; sys.exit(sys.version_info < (3, 11))" <nul >nul 2>&1
if "%errorlevel%"=="0" set BOOKLET_PYTHON=%*
exit /b

:not_unpacked
echo Unpack the whole zip file first: right-click it, and choose Extract All.
echo Descomprima antes todo el archivo zip: haga clic derecho y elija Extraer todo.
set "STATUS=2"
goto wait

:no_python
echo Stability Booklet needs Python 3.11 or later, and this computer has none.
echo Install Python 3.13 from https://www.python.org/downloads/windows/ and double-click this file again.
echo.
echo Stability Booklet necesita Python 3.11 o posterior, y este equipo no lo tiene.
echo Instale Python 3.13 desde https://www.python.org/downloads/windows/ y vuelva a abrir este archivo.
set "STATUS=2"

:wait
echo.
pause

:leave
popd
exit /b %STATUS%
