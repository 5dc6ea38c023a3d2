from booklet.cli.app import main

main()
